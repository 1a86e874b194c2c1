import { expect, test } from '@jest/globals';
import { check, findingsOf } from '../support/cli.js';
import { TestRepo } from '../support/repo.js';

const places = (report, rule) =>
  findingsOf(report, rule).map(({ path, line }) => `${path}:${line}`);

test('stubs that would be BROKEN or go uncounted are found before any test runs', () => {
  const repo = new TestRepo().write({
    'src/bare.py': '__SCAFFOLD__ = True\ndef a():\n    raise NotImplementedError\n',
    'src/worded.py': 'def a():\n    raise NotImplementedError(\n        "RED scaffold")\n',
    'src/port.py':
      '__SCAFFOLD__ = True\n@abstractmethod\ndef a():\n    raise NotImplementedError\n',
    'src/plain.py': 'def a():\n    raise NotImplementedError\n',
    'src/told.py':
      '"""\nraise AssertionError("RED scaffold")\n"""\n# raise AssertionError("RED scaffold")\n',
    'src/Bare.cs': '// SCAFFOLD: true\nint A() => throw new NotImplementedException();\n',
    'src/Worded.cs':
      '// SCAFFOLD: true\nint A() => throw new NotImplementedException("RED scaffold");\n',
    'src/lib.rs': 'fn a() { panic!("Not yet implemented -- RED scaffold") }\n',
    'tests/test_a.py': 'raise AssertionError("RED scaffold")\n',
  });
  const report = check(repo, '--only', 'tests');
  expect(places(report, 'tests/scaffold-not-implemented')).toEqual([
    'src/Bare.cs:2',
    'src/bare.py:3',
    'src/worded.py:2',
  ]);
  expect(places(report, 'tests/unmarked-scaffold')).toEqual(['src/lib.rs:1', 'src/worded.py:2']);
  expect(report.status).toBe(0);
});

test("only the project's own missing modules are reported", () => {
  const repo = new TestRepo().write({
    'pyproject.toml': '[project]\nname = "new-app"\n',
    'src/frost/alerts.py': '',
    'web/alerts.ts': '',
    'web/parts/index.js': '',
    'tests/email/helper.py': '',
    'tests/steps/test_a.py': [
      'from frost.hail import warn',
      'import new_app.core',
      'from .gone import x',
      'from frost.alerts import warn',
      'from ..email.helper import x',
      'from email.mime import text',
      'from frost.api_pb2 import X',
      'try:',
      '    import frost.extra',
      'except ImportError: pass',
    ].join('\n'),
    'tests/steps/a.steps.ts': [
      "import { a } from '../../web/hail';",
      "const b = require('./gone.js');",
      "import { c } from '../../web/alerts.js';",
      "import d from '../../web/parts';",
      "import e from '../../dist/cli.js';",
      "import type { F } from './types';",
      "// import g from './old';",
    ].join('\n'),
  });
  expect(places(check(repo, '--only', 'tests'), 'tests/missing-module')).toEqual([
    ...[1, 2].map((line) => `tests/steps/a.steps.ts:${line}`),
    ...[1, 2, 3].map((line) => `tests/steps/test_a.py:${line}`),
  ]);
});

test('deleting a module is a new fault of the steps that import it', () => {
  const repo = new TestRepo();
  repo.commit({
    'src/a.js': '',
    'features/steps/a.test.js': "import '../../src/a.js';\nimport './old.js';\n",
  });
  repo.commit({ 'src/a.js': null });
  const report = check(repo, '--base', 'HEAD~1', '--only', 'tests', '--preset', 'strict');
  expect(findingsOf(report, 'tests/missing-module')).toMatchObject([
    { line: 1, blocking: true },
    { line: 2, new: false },
  ]);
});

test('a module imported from its package is missing unless the package can define the name', () => {
  const repo = new TestRepo().write({
    'src/frost/__init__.py': 'VERSION = 1\n',
    'src/frost/alerts.py': '',
    'src/frost/lazy/__init__.py': 'def __getattr__(name): ...\n',
    'tests/steps/test_a.py': [
      'from frost import alerts, hail as h',
      'from frost import VERSION, lazy',
      'from frost.alerts import anything',
      'from frost.lazy import anything',
    ].join('\n'),
  });
  expect(findingsOf(check(repo, '--only', 'tests'), 'tests/missing-module')).toMatchObject([
    { line: 1, message: expect.stringContaining('"frost.hail"') },
  ]);
});
