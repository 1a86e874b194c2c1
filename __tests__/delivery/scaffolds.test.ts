import { describe, expect, test } from '@jest/globals';
import { blockingRules } from '../support/cli.js';
import {
  checkDelivery,
  cycle,
  levelsOf,
  log,
  MARKER,
  roadmap,
  stepMessage,
} from '../support/delivery.js';
import { tempFolder, TestRepo, writeFiles } from '../support/repo.js';

const leftIn = (repo, ...flags) =>
  levelsOf(checkDelivery(repo, ...flags), 'scaffolds/left-behind', ({ path }) => path);
const plan = (feature, ...files) => roadmap(feature, { id: '01-01', files_to_modify: files });
const closed = (feature) => log(feature, cycle('01-01'));
const RAISES = 'def run():\n    raise AssertionError("Not yet implemented -- RED scaffold")\n';
const STUB = MARKER + RAISES;
const RECORD = { 'docs/evolution/2026-03-02-alerts.md': '# Alerts\n' };

test('markers count in every spelling, and mentions do not', () => {
  const markers = [
    '__SCAFFOLD__ = True',
    '__SCAFFOLD__: bool = True  # until step 01-01',
    'export const __SCAFFOLD__ = true as const;',
    'export const __SCAFFOLD_ALERTS__ = true;',
    'pub(crate) const __SCAFFOLD__: bool = true;',
    'pub const SCAFFOLD: bool = true;',
    'public static final boolean __SCAFFOLD__ = true;',
    'module.exports.__SCAFFOLD__ = true;',
    '\t// SCAFFOLD: true  ',
    '//! SCAFFOLD: true (slice-03)',
    '# SCAFFOLD: true \u2014 wired later',
    '/* SCAFFOLD: true */',
    '-- SCAFFOLD: true',
    '// __SCAFFOLD__ types only',
    'let _ = store; // SCAFFOLD: true',
    '// Support code \u2014 SCAFFOLD: true',
  ];
  const mentions = [
    '__SCAFFOLD__ = False',
    '// SCAFFOLD: false',
    '// __SCAFFOLD__ = false',
    '// __SCAFFOLD__ marker removed',
    '// This is not a __SCAFFOLD__.',
    '//! `// SCAFFOLD: true` marks a stub',
    'assert "__SCAFFOLD__ = True" not in source',
    'const sample = "run(); // SCAFFOLD: true";',
    'panic!("__SCAFFOLD__ not built");',
  ];
  const folder = writeFiles(tempFolder(), {
    'src/all.rs': [...markers, ...mentions].join('\r\n'),
    'src/docstring.py': `"""A stub has:\n${MARKER}"""\n`,
    'docs/example.py': MARKER,
    'NOTES.md': MARKER,
  });
  expect(checkDelivery(folder).scaffolds.map(({ path, line }) => `${path}:${line}`)).toEqual(
    markers.map((_, index) => `src/all.rs:${index + 1}`),
  );
});

describe('closing a feature', () => {
  test('blocks on its own production stubs alone', () => {
    const repo = new TestRepo();
    repo.commit(
      { 'src/older.py': STUB, 'docs/feature/legacy/notes.md': '\n' },
      'feat(legacy): stub',
    );
    const listed = ['own', 'older', 'shared', 'named', 'theirs', 'later', 'fresh'];
    repo.commit(
      {
        ...plan('alerts', ...listed.map((name) => `src/${name}.py`), 'tests/steps.py'),
        'src/own.py': STUB,
        'tests/steps.py': STUB,
        'src/named.py': '# SCAFFOLD: true, for late-fees\n' + RAISES,
        'src/later.py': '# SCAFFOLD: true (slice-02)\n' + RAISES,
      },
      'test(alerts): scaffold',
    );
    repo.commit({ ...plan('late-fees', 'src/shared.py'), 'src/theirs.py': STUB });
    repo.commit({ 'src/shared.py': STUB });
    const base = repo.commit({}, stepMessage('alerts'));
    repo.commit({ ...closed('alerts'), 'src/fresh.py': STUB });
    const expected = {
      'src/own.py': 'error',
      'src/later.py': 'warning',
      'tests/steps.py': 'notice',
    };
    expect(leftIn(repo, '--base', base)).toEqual(expected);
    expect(leftIn(repo)).toEqual(expected);
  });

  test.each([
    [
      'a marker above finished code',
      'src/a.py',
      `${MARKER}def warn():\n    if cold:\n        raise Frost()\n`,
      'notice',
    ],
    [
      'a function that only fails, in its own words',
      'src/a.rs',
      'pub const SCAFFOLD: bool = true;\npub fn warn(c: i8) -> bool {\n    let _ = c;\n    panic!("later")\n}\n',
      'error',
    ],
    [
      'a stub whose words are in a constant',
      'src/a.rs',
      '// SCAFFOLD: true\nfn a() {\n    log();\n    panic!("{}", NOT_IMPLEMENTED)\n}\n',
      'error',
    ],
  ])('weighs %s', (_, path, text, level) => {
    const repo = new TestRepo();
    repo.commit({ ...plan('alerts', path), [path]: text });
    repo.commit(closed('alerts'));
    expect(leftIn(repo, '--base', 'HEAD~1')).toEqual({ [path]: level });
    expect(leftIn(repo, '--base', 'HEAD~1', '--preset', 'strict')).toEqual({ [path]: 'error' });
  });

  test('is not blamed for a stub because its roadmap lists the folder', () => {
    const repo = new TestRepo();
    repo.commit({ ...plan('alerts', 'src/'), 'docs/feature/billing/notes.md': '\n' });
    repo.commit({ 'src/bill.py': STUB });
    repo.commit(closed('alerts'));
    expect(leftIn(repo, '--base', 'HEAD~1')).toEqual({});
  });

  test('only warns of an unlisted stub while more slices are planned', () => {
    const repo = new TestRepo();
    repo.commit({ ...plan('alerts', 'src/a.py'), 'src/b.py': STUB });
    repo.commit(closed('alerts'), stepMessage('alerts'));
    expect(leftIn(repo, '--base', 'HEAD~1')).toEqual({ 'src/b.py': 'error' });
    repo.write({ 'docs/feature/alerts/slices/slice-02-dismiss.md': '# Dismiss\n' });
    expect(leftIn(repo, '--base', 'HEAD~1')).toEqual({ 'src/b.py': 'warning' });
    expect(leftIn(repo.write(RECORD), '--base', 'HEAD')).toEqual({ 'src/b.py': 'warning' });
  });

  test('is not undone by a later scaffold, nor repeated by a later edit', () => {
    const repo = new TestRepo();
    repo.commit({
      ...plan('alerts', 'src/a.py', 'src/b.py'),
      'src/a.py': STUB,
      'src/b.py': STUB,
    });
    repo.commit({ ...closed('alerts'), 'src/a.py': '\n' }, stepMessage('alerts'));
    repo.commit({ 'src/a.py': STUB, 'src/b.py': `\n${STUB}` }, 'test(alerts): next slice');
    expect(leftIn(repo, '--base', 'HEAD~1')).toEqual({});
    expect(leftIn(repo)).toEqual({ 'src/b.py': 'error' });
  });
});

describe('a feature whose log is not committed', () => {
  const committedRepo = () => {
    const repo = new TestRepo();
    repo.commit({ ...plan('alerts', 'src/a.py'), 'src/a.py': STUB });
    repo.commit({}, stepMessage('alerts'));
    return repo;
  };

  test('is warned at its last step commit', () => {
    expect(leftIn(committedRepo(), '--base', 'HEAD~1')).toEqual({ 'src/a.py': 'warning' });
  });

  test.each([
    ['keeps', RECORD],
    ['deletes', { ...RECORD, 'docs/feature/alerts': null }],
  ])('cannot be finalized over its stub by a change that %s the folder', (_, files) => {
    const repo = committedRepo();
    repo.commit(files);
    expect(leftIn(repo, '--base', 'HEAD~1')).toEqual({ 'src/a.py': 'error' });
    repo.write({ 'src/a.py': '\n' });
    expect(checkDelivery(repo, '--base', 'HEAD~1').status).toBe(0);
  });
});

test('the report burns markers down by feature and step, and max-scaffolds caps them', () => {
  const repo = new TestRepo();
  const steps = ['a', 'b'].map((name, at) => ({ id: `01-0${at + 1}`, files: [`src/${name}.py`] }));
  repo.commit({ ...roadmap('alerts', ...steps), 'src/a.py': MARKER, 'src/b.py': MARKER });
  repo.commit({ 'src/a.py': '\n' }, stepMessage('alerts'));
  const report = checkDelivery(repo, '--base', 'HEAD~1', '--max-scaffolds', '1');
  expect(report.status).toBe(0);
  expect(report.scaffolds).toEqual([
    { path: 'src/b.py', line: 1, feature: 'alerts', step: '01-02' },
  ]);
  expect(report.sections.find(({ title }) => title === 'Scaffold burn-down').table.rows).toEqual([
    ['alerts', '2', '1', 'src/b.py (01-02)'],
  ]);
  const release = checkDelivery(repo, '--base', 'HEAD', '--max-scaffolds', '0');
  expect(blockingRules(release)).toEqual(['scaffolds/over-limit']);
});
