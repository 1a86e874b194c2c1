import { expect, test } from '@jest/globals';
import { findingsOf } from '../support/cli.js';
import { checkDelivery, cycle, event, levelsOf, merged } from '../support/delivery.js';
import { tempFolder, TestRepo, writeFiles } from '../support/repo.js';

const TWO = { steps: [{ id: '01-01' }, { id: '01-02' }] };
const FIRST_DONE = { events: cycle('01-01') };
const ROADMAP = 'deliver/roadmap.json';
const LOG = 'deliver/execution-log.json';

const inFeature = (id, files) =>
  Object.fromEntries(Object.entries(files).map(([at, text]) => [`docs/feature/${id}/${at}`, text]));
const withRoadmap = (roadmap) => ({ [ROADMAP]: roadmap, [LOG]: FIRST_DONE });
const withLog = (log) => ({ [ROADMAP]: TWO, [LOG]: log });
const withEvents = (...events) => withLog({ events: events.flat() });

function countsOf(rows, extra = {}) {
  const files = merged(rows.map(([id, own]) => inFeature(id, own)));
  const report = checkDelivery(writeFiles(tempFolder(), { ...files, ...extra }));
  const counts = report.features.map(({ id, steps }) => [
    id,
    steps && `${steps.done}/${steps.total}`,
  ]);
  expect(Object.fromEntries(counts)).toEqual(Object.fromEntries(rows.map(([id, , n]) => [id, n])));
  return report;
}

test('every form of roadmap gives its steps', () => {
  const yaml = 'phases:\n  - steps:\n      - id: 01-01\n      - id: 01-02\n';
  countsOf([
    ['flat', withRoadmap(TWO), '1/2'],
    ['header', withRoadmap({ roadmap: { phases: 1 }, phases: [TWO] }), '1/2'],
    ['nested', withRoadmap({ roadmap: { phases: [TWO] } }), '1/2'],
    ['both', withRoadmap({ ...TWO, phases: [TWO] }), '1/2'],
    ['phase-map', withRoadmap({ phases: { '01': TWO } }), '1/2'],
    ['step-map', withRoadmap({ steps: { '01-01': {}, '01-02': 'dismiss' } }), '1/2'],
    ['slices', withRoadmap({ slices: [{ phases: [TWO] }] }), '1/2'],
    ['bare-list', withRoadmap([{ step_id: '01-01' }, { step_id: '03b-01' }]), '1/2'],
    ['dashes', withRoadmap({ steps: [{ id: '01\u201301' }] }), '1/1'],
    ['yaml-in-json', withRoadmap(yaml), '1/2'],
    ['yaml', { 'deliver/roadmap.yaml': yaml, [LOG]: FIRST_DONE }, '1/2'],
    ['utf-16', withRoadmap(Buffer.from(`\ufeff${JSON.stringify(TWO)}\r\n`, 'utf16le')), '1/2'],
    ['in-design', { 'design/roadmap.json': TWO, [LOG]: FIRST_DONE }, '1/2'],
    ['drafted', { 'design/roadmap.json': TWO, ...withRoadmap(TWO) }, '1/2'],
    ['reviewed', { 'deliver/roadmap-review.yaml': TWO, ...withRoadmap(TWO) }, '1/2'],
    ['slice-folder', { ...withRoadmap(TWO), 'deliver/slice-2/roadmap.json': TWO }, '1/4'],
    [
      'suffixes',
      {
        ...withRoadmap(TWO),
        'deliver/roadmap-b.json': TWO,
        'deliver/execution-log-b.json': FIRST_DONE,
      },
      '2/4',
    ],
    [
      'shared-log',
      { ...withEvents(cycle('02-01')), 'deliver/roadmap-b.json': { steps: [{ id: '02-01' }] } },
      '1/3',
    ],
  ]);
});

test('every form of log tells which steps are done', () => {
  const [green, commit] = [event('01-01', 'GREEN'), event('01-01', 'COMMIT')];
  const pipes = '01-01|COMMIT|EXECUTED|PASS: a|b|2026-03-02T09:10:11Z';
  countsOf([
    ['pipes', withEvents(pipes), '1/2'],
    ['pipes-failed', withEvents(pipes.replace('PASS', 'FAIL')), '0/2'],
    ['yaml', { [ROADMAP]: TWO, 'deliver/execution-log.yaml': `events:\n  - "${pipes}"\n` }, '1/2'],
    [
      'json-lines',
      {
        [ROADMAP]: TWO,
        'deliver/execution-log.jsonl': [green, commit]
          .map((it) => `${JSON.stringify(it)}\n`)
          .join(''),
      },
      '1/2',
    ],
    [
      'entries',
      withLog({ entries: [{ step_id: '01-01', phase: 'commit', status: 'COMPLETE' }] }),
      '1/2',
    ],
    ['nested', withLog({ steps: { '01-01': { phases: { COMMIT: 'PASS' } } } }), '1/2'],
    ['gate-notes', withEvents({ gate: 'review', s: 'PASS', t: green.t }, green, commit), '1/2'],
    ['three-phase', withEvents(event('01-01', 'RED', 'FAIL'), green, commit), '1/2'],
    ['lean', withEvents(event('01-01', 'RED_UNIT'), green), '1/2'],
    ['uncommitted', withEvents(cycle('01-01').slice(0, 4)), '0/2'],
    ['backfilled', withEvents(green, commit, event('01-01', 'PREPARE')), '1/2'],
    ['retried', withEvents(event('01-01', 'COMMIT', 'FAIL'), commit), '1/2'],
    ['reopened', withEvents(commit, event('01-01', 'COMMIT', '{"outcome":"FAIL"}')), '0/2'],
    ['no-commit-due', withEvents(event('01-01', 'COMMIT', 'NOT_APPLICABLE: covered')), '1/2'],
    ['blocked', withEvents(event('01-01', 'COMMIT', 'BLOCKED_BY_DEPENDENCY: down')), '0/2'],
    ['empty', withEvents(), '0/2'],
  ]);
});

test('a committed rigor sets the cycle', () => {
  const rigor = { '.nwave/des-config.json': { rigor: { tdd_phases: ['RED_UNIT', 'GREEN'] } } };
  const mixed = withEvents(cycle('01-01'), event('01-02', 'RED_UNIT'), event('01-02', 'GREEN'));
  countsOf([['mixed', mixed, '1/2']]);
  const report = countsOf([['mixed', mixed, '2/2']], rigor);
  expect(findingsOf(report, 'steps/missing-phase')).toEqual([]);
});

test('a broken file is an error at its line, and an unknown shape a notice', () => {
  const report = countsOf([
    ['cut-off', withRoadmap('{\n  "steps": [\n    {"id": "01-'), null],
    ['prose', withLog('All steps passed.'), '0/2'],
    ['odd-roadmap', withRoadmap({ todo: ['warn'] }), null],
    ['odd-log', withLog([{ slice: 1, result: 'green' }]), '0/2'],
  ]);
  expect(findingsOf(report, 'steps/invalid-file')).toMatchObject([
    { feature: 'cut-off', line: 3, blocking: true },
    { feature: 'prose', line: 1, blocking: true },
  ]);
  expect(levelsOf(report, 'steps/unknown-shape')).toEqual({
    'odd-log': 'notice',
    'odd-roadmap': 'notice',
  });
});

test('a listed file may be a folder, a glob or an absolute path, and carry a remark', () => {
  const repo = new TestRepo();
  const listed = [
    './src/a.py (new)',
    'src/ui/',
    'src/**/*.go',
    'db/<timestamp>_init.sql',
    '/home/dev/frost/src/b.py',
    { path: 'src/app/[id]/caf\u00e9 menu.ts' },
  ];
  repo.commit(
    inFeature('alerts', { [ROADMAP]: { steps: [{ id: '1', files_to_modify: listed }] } }),
  );
  const changed = ['src/a.py', 'src/ui/x.ts', 'src/x/y.go', 'db/2026_init.sql', 'src/b.py'];
  const paths = [...changed, 'src/app/[id]/caf\u00e9 menu.ts', 'src/uix.ts'];
  repo.commit(Object.fromEntries(paths.map((path) => [path, '\n'])), 'feat: work\n\nStep-ID: 1');
  expect(findingsOf(checkDelivery(repo, '--base', 'HEAD~1'), 'steps/outside-files')).toMatchObject([
    { message: expect.stringContaining('changes src/uix.ts, which') },
  ]);
});
