import { beforeAll, expect, test } from '@jest/globals';
import { check, findingsOf } from '../support/cli.js';
import { commitStep, ROADMAP } from '../support/proof-repo.js';
import { TestRepo } from '../support/repo.js';

const unwiredIn = (repo) =>
  findingsOf(check(repo, '--only', 'tests', '--base', 'HEAD~1'), 'tests/unwired');

const FINISHED = '\ndef py_finished():\n    return 0\n';
const FILLED = `def py_filled():\n    return 1\n${FINISHED}`;

// Each case: the name, whether it is reported, and the files that the step writes.
const CASES = [
  ['py_alone', true, { 'app/a.py': 'def py_alone(n):\n    return py_alone(n - 1)\n' }],
  [
    'PyImported',
    true,
    {
      'app/b.py': '@dataclass\nclass PyImported:\n    pass\n',
      'app/c.py': '"""See PyImported."""\nfrom app.b import PyImported  # PyImported\n',
    },
  ],
  ['py_filled', true, { 'app/scaffold.py': FILLED }],
  ['py_finished', false, { 'app/scaffold.py': FILLED }],
  ['tsAlone', true, { 'web/a.ts': 'export const tsAlone = (n: number): number => n;\n' }],
  [
    'JsAlone',
    true,
    { 'web/b.js': 'export class JsAlone {\n  static of() { return new JsAlone(); }\n}\n' },
  ],
  ['cjsAlone', true, { 'web/c.cjs': 'function cjsAlone() {}\nmodule.exports = { cjsAlone };\n' }],
  ['GoAlone', true, { 'internal/a.go': 'type GoAlone struct {}\n\nfunc (g *GoAlone) Run() {}\n' }],
  [
    'rust_alone',
    true,
    {
      'core/src/a.rs':
        'pub fn rust_alone() {}\n\n#[cfg(test)]\nmod tests {\n    fn t() { rust_alone() }\n}\n',
    },
  ],
  [
    'JavaAlone',
    true,
    { 'src/main/JavaAlone.java': 'public class JavaAlone\n{\n    public JavaAlone() {}\n}\n' },
  ],
  [
    'py_called',
    false,
    { 'app/d.py': 'def py_called():\n    pass\n\ndef run():\n    py_called()\n' },
  ],
  ['py_awaited', false, { 'app/e.py': 'def py_awaited():\n    pass\n' }],
  ['py_routed', false, { 'app/f.py': '@app.get(\n    "/frost",\n)\ndef py_routed():\n    pass\n' }],
  [
    'py_exported',
    false,
    {
      'app/g.py': 'def py_exported():\n    pass\n',
      'app/__init__.py': 'from .g import py_exported\n',
    },
  ],
  [
    'py_script',
    false,
    { 'app/h.py': 'def py_script():\n    pass\n', 'pyproject.toml': 'frost = "app.h:py_script"\n' },
  ],
  ['py_listed', false, { 'app/k.py': '__all__ = ["py_listed"]\n\ndef py_listed():\n    pass\n' }],
  [
    'py_moved',
    false,
    { 'app/old.py': null, 'app/new.py': 'import os\ndef py_moved():\n    return os.name\n' },
  ],
  [
    'py_prompted',
    false,
    { 'app/m.py': 'def py_prompted():\n    pass\n', 'commands/frost.md': 'Run py_prompted.' },
  ],
  [
    'py_described',
    true,
    { 'app/n.py': 'def py_described():\n    pass\n', 'README.md': 'See py_described.' },
  ],
  ['py_planned', false, { 'app/i.py': 'def py_planned():\n    pass\n' }],
  ['InMemoryStore', false, { 'app/j.py': 'class InMemoryStore:\n    pass\n' }],
  [
    'tsBarrel',
    false,
    {
      'lib/src/a.ts': 'export function tsBarrel() {}\n',
      'lib/src/index.ts': "export * from './a.js';\n",
    },
  ],
  [
    'tsEntry',
    false,
    { 'kit/api.ts': 'export function tsEntry() {}\n', 'kit/package.json': { main: 'dist/api.js' } },
  ],
  ['GoPublic', false, { 'pkg/frost/a.go': 'func GoPublic() {}\n' }],
  ['rust_handler', false, { 'core/src/b.rs': '#[get("/")]\npub fn rust_handler() {}\n' }],
  ['JavaBean', false, { 'src/main/JavaBean.java': '@Service\npublic class JavaBean {}\n' }],
];
let findings;

beforeAll(() => {
  const repo = new TestRepo();
  repo.commit({
    [ROADMAP]: {
      steps: [{ id: '01-01' }, { id: '01-02', criteria: ['The CLI calls py_planned'] }],
    },
    'app/scaffold.py':
      '__SCAFFOLD__ = True\n\ndef py_filled():\n    raise AssertionError\n' + FINISHED,
    'app/old.py': 'def py_moved():\n    pass\n',
    'app/main.py': 'print(py_awaited())\n',
    'core/src/main.rs': 'fn main() {}\n',
  });
  const used = CASES.map(([name]) => name).filter((name) => name !== 'rust_alone');
  commitStep(repo, '01-01', {
    ...Object.assign({}, ...CASES.map(([, , files]) => files)),
    'app/untested.py': 'def py_untested():\n    pass\n',
    'tests/test_all.py': used.map((name) => `${name}()\n`).join(''),
  });
  findings = unwiredIn(repo);
});

test.each(CASES)('%s: reported is %s', (name, isReported, files) => {
  expect(findings.filter(({ message }) => message.includes(` ${name},`))).toMatchObject(
    isReported ? [{ severity: 'notice', feature: 'alerts', path: Object.keys(files)[0] }] : [],
  );
});

test('code that no test uses is not reported', () => {
  expect(findings.map(({ path }) => path)).not.toContain('app/untested.py');
});

const STEP = 'feat: warn\n\nStep-ID: 01-01';
const wiredIn = (...files) => ({ files_to_modify: files });

test.each([
  ['no step is delivered', [{}], 'feat: warn', 0],
  ['no roadmap tells what is to come', [], STEP, 0],
  ['a later step is to wire it', [{}, { name: 'Wire the alerts in' }], STEP, 0],
  ['a later step edits the entry point', [{}, wiredIn('app/cli.py')], STEP, 0],
  [
    'this step was to edit the entry point too',
    [wiredIn('app/cli.py'), wiredIn('app/cli.py')],
    STEP,
    1,
  ],
  ['a later step depends on it', [{}, { deps: ['01-01'] }], STEP, 0],
  ['it has a scenario of its own', [{ scenario_name: 'Frost' }, { deps: ['01-01'] }], STEP, 1],
  ['a later step builds on its module', [{}, wiredIn('app/a_service.py')], STEP, 0],
  ['a later step edits something else', [{}, wiredIn('app/dismiss.py')], STEP, 1],
])('when %s', (_, steps, message, expected) => {
  const repo = new TestRepo();
  repo.commit({
    [ROADMAP]: { steps: steps.map((step, at) => ({ id: `01-0${at + 1}`, ...step })) },
  });
  repo.commit({ 'app/a.py': 'def alone():\n    pass\n', 'tests/test_a.py': 'alone()\n' }, message);
  expect(unwiredIn(repo)).toHaveLength(expected);
});
