import { expect, test } from '@jest/globals';
import {
  checkDelivery,
  cycle,
  event,
  expectedLevels,
  levelsOf,
  log,
  logPath,
  merged,
  roadmap,
  stepMessage,
} from '../support/delivery.js';
import { tempFolder, TestRepo, writeFiles } from '../support/repo.js';

const phase = (name, data, time) => event('01-01', name, data, time);
const logsOf = (rows) => merged(rows.map(([id, events]) => log(id, events)));
const auditOf = (files, ...flags) => checkDelivery(writeFiles(tempFolder(), files), ...flags);

test("times that the method's hook corrects in a log of piped events are a notice", () => {
  const piped = (data, time) => [`01-01|GREEN|EXECUTED|${data}|2026-03-02T${time}Z`];
  const rows = [
    ['by-the-hook', piped('FAIL', '09:05:11'), 'notice'],
    ['with-a-new-verdict', piped('PASS', '09:01:11'), 'error'],
  ];
  const repo = new TestRepo();
  repo.commit(logsOf(rows.map(([id]) => [id, piped('FAIL', '09:02:08')])));
  repo.commit(logsOf(rows));
  const report = checkDelivery(repo, '--base', 'HEAD~1');
  expect(levelsOf(report, 'steps/log-rewritten')).toEqual(expectedLevels(rows));
  expect(JSON.stringify(report.findings)).toContain('changes the time of 1 logged event');
});

test('a log may only grow, in a change and over its whole history', () => {
  const before = [phase('RED', 'PASS: seen', '09:01:07'), phase('GREEN', 'FAIL', '09:02:08')];
  const [red, green] = before;
  const rows = [
    ['appended', [...before, phase('GREEN')]],
    ['interleaved', [red, event('01-02', 'RED'), green]],
    [
      'converted',
      before.map(({ sid, p, s, d, t }) => [sid, p, s, d, t.replace('Z', '+00:00')].join('|')),
    ],
    ['verdict', [red, { ...green, d: 'PASS' }], 'error'],
    ['retimed', [red, { ...green, t: '2026-03-02T09:02:09Z' }], 'notice'],
    ['dropped', [red], 'error'],
    ['renumbered', before.map((each) => ({ ...each, sid: '02-01' })), 'error'],
    ['reworded', [{ ...red, d: 'PASS' }, green], 'notice'],
    ['normalised', [{ ...red, d: 'PASS', t: '2026-03-02T09:01:09Z' }, green], 'notice'],
    ['pass-dropped', [green], 'warning'],
    ['restarted-over-a-failure', [phase('RED', 'PASS', '11:30:09')], 'error'],
  ];
  const repo = new TestRepo();
  const others = ['archived', 'restored', 'reverted'];
  const base = repo.commit(
    logsOf([...rows.map(([id]) => id), ...others].map((id) => [id, before])),
  );
  repo.commit({
    ...logsOf(rows),
    ...log('archived'),
    'docs/feature/archived/deliver/slice-1/execution-log.json': { events: before },
    ...log('restored', red),
    ...log('in-the-change', before),
  });
  repo.commit({ ...log('restored', before), ...log('in-the-change', red) });
  repo.commit(log('reverted', red), 'Revert "feat: work"');
  const expected = { ...expectedLevels(rows), 'in-the-change': 'error', reverted: 'notice' };
  for (const flags of [['--base', base], []])
    expect(levelsOf(checkDelivery(repo, ...flags), 'steps/log-rewritten')).toEqual(expected);

  repo.write(log('appended', before));
  expect(levelsOf(checkDelivery(repo, '--base', 'HEAD'), 'steps/log-rewritten')).toEqual({
    appended: 'warning',
  });
});

test("a new slice's log may leave behind a failure that was overcome", () => {
  const repo = new TestRepo();
  repo.commit(log('alerts', phase('GREEN', 'FAIL'), phase('GREEN', 'PASS', '09:20:11')));
  repo.commit(log('alerts', phase('RED', 'PASS', '11:30:09')));
  const report = checkDelivery(repo, '--base', 'HEAD~1');
  expect(levelsOf(report, 'steps/log-rewritten')).toEqual({ alerts: 'notice' });
});

test.each([
  ['passes', 'ok', 'notice'],
  ['fails', 'not ok', 'error'],
])('a failed GREEN under a COMMIT is settled by a test that %s', (_, result, level) => {
  const folder = writeFiles(tempFolder(), {
    ...roadmap('alerts', { id: '01-01', scenario_name: 'warns of frost' }),
    ...log('alerts', phase('GREEN', 'FAIL'), phase('COMMIT')),
    'r.tap': `1..1\n${result} 1 - warns of frost\n`,
  });
  const report = checkDelivery(folder, '--only', 'tests', '--test-report', 'r.tap');
  expect(levelsOf(report, 'steps/commit-without-green')).toEqual({ alerts: level });
});

test('a merge that drops the events of one side rewrites the log', () => {
  const repo = new TestRepo();
  repo.commit(log('alerts', phase('RED')));
  repo.git('branch', 'side');
  const base = repo.commit(log('alerts', phase('RED'), phase('GREEN', 'FAIL')));
  repo.git('checkout', '-q', 'side');
  repo.commit(log('alerts', phase('RED'), event('01-02', 'RED')));
  repo.git('merge', '-q', '-s', 'ours', '-m', 'Merge main', 'main');
  const report = checkDelivery(repo, '--base', base);
  expect(levelsOf(report, 'steps/log-rewritten')).toEqual({ alerts: 'error' });
});

test('finalizing may delete or archive a folder, and a bare deletion does not block', () => {
  const repo = new TestRepo();
  for (const id of ['deleted', 'archived', 'lost'])
    repo.commit(
      { ...roadmap(id, '01-01'), ...log(id, cycle('01-01', `09:10:1${id.length}`)) },
      stepMessage(id),
    );
  repo.commit({ 'docs/feature/lost/discuss/user-stories.md': '# Stories\n' });
  repo.git('mv', 'docs/feature/archived', 'docs/archived');
  repo.commit({
    'docs/feature/deleted': null,
    'docs/evolution/2026-03-02-deleted.md': '# Done\n',
    [logPath('lost')]: null,
  });
  for (const flags of [['--base', 'HEAD~1'], []]) {
    const report = checkDelivery(repo, ...flags);
    expect(report.status).toBe(0);
    expect(levelsOf(report, 'steps/log-deleted')).toEqual({ lost: 'notice' });
  }
});

test('an event may not be later than the first commit that holds it', () => {
  const at = (t) => [{ ...phase('RED'), t }];
  const rows = [
    ['drift', at('2026-03-02T12:04:41Z')],
    ['offset', at('2026-03-02T13:59:41+02:00')],
    ['future', at('2026-03-02T12:47:00Z'), 'warning'],
    ['fast-clock', at('2026-03-02T12:06:41Z'), 'notice'],
    ['local-time', at('2026-03-02T13:59:41'), 'notice'],
    ['local-time-as-utc', at('2026-03-02T13:58:41Z'), 'notice'],
  ];
  const repo = new TestRepo();
  const base = repo.commit({}, 'chore: start', '2026-03-02T11:00:00Z');
  repo.commit(logsOf(rows), 'chore: log', '2026-03-02T12:00:00Z');
  repo.commit(log('future', rows[2][1], phase('GREEN')), 'chore: log', '2026-03-03T12:00:00Z');
  const levels = (...flags) => levelsOf(checkDelivery(repo, ...flags), 'steps/future-timestamp');
  expect(levels('--base', base)).toEqual(expectedLevels(rows));
  expect(levels()).toEqual(expectedLevels(rows));
  expect(levels('--base', 'HEAD~1')).toEqual({});
  expect(levels('--preset', 'strict')).toMatchObject({ future: 'error', 'fast-clock': 'error' });
});

test('round times are a warning for the change that brings them', () => {
  const times = (...list) => list.map((time) => phase('RED', 'PASS', `09:${time}`));
  const rows = [
    ['one-batch', times('10:00', '10:00', '10:00', '11:00')],
    ['by-chance', times('10:00', '11:07', '12:00', '13:00')],
    ['minutes', times('10:00', '15:00', '20:00'), 'warning'],
    [
      'halves',
      times('10:00', '10:01', '10:30', '11:00', '11:01', '11:30', '12:00', '12:30'),
      'warning',
    ],
  ];
  const repo = new TestRepo();
  repo.commit(log('old', rows[2][1]));
  repo.commit({ ...logsOf(rows), ...log('old', rows[2][1], times('21:43')) });
  const report = checkDelivery(repo, '--base', 'HEAD~1');
  expect(levelsOf(report, 'steps/round-timestamps')).toEqual(expectedLevels(rows));
});

test('COMMIT needs a GREEN that did not fail', () => {
  const [red, green, failed, commit] = [
    phase('RED'),
    phase('GREEN'),
    phase('GREEN', 'FAIL: 2 of 9'),
    phase('COMMIT'),
  ];
  const rows = [
    ['retried', [red, failed, green, commit]],
    ['backfilled', [red, commit, green]],
    ['reopened', [red, green, commit, failed]],
    ['skipped', [red, phase('GREEN', 'NOT_APPLICABLE: passes already'), commit]],
    ['prose', [red, phase('GREEN', 'Failure paths covered, 0 failed'), commit]],
    ['still-open', [red, failed]],
    ['label', [event('refactor', 'COMMIT')]],
    ['failed', [red, green, failed, commit], 'error'],
    ['absent', [red, commit], 'warning'],
    ['home-made', [phase('IMPLEMENT'), commit], 'warning'],
  ];
  const report = auditOf(logsOf(rows));
  expect(levelsOf(report, 'steps/commit-without-green')).toEqual(expectedLevels(rows));
});

test('a done step has the phases of its own cycle', () => {
  const phases = (id, ...names) => names.map((name) => event(id, name));
  const rows = [
    ['mixed', [...cycle('01-01'), ...phases('01-02', 'RED', 'GREEN', 'COMMIT')]],
    ['lean-with-commit', phases('01-01', 'RED_UNIT', 'GREEN', 'COMMIT')],
    ['seven', [...cycle('01-01'), ...phases('01-01', 'REVIEW', 'REFACTOR_CONTINUOUS')]],
    ['open', phases('01-01', 'PREPARE')],
    ['no-red', phases('01-01', 'PREPARE', 'GREEN', 'COMMIT'), 'notice'],
  ];
  expect(levelsOf(auditOf(logsOf(rows)), 'steps/missing-phase')).toEqual(expectedLevels(rows));
});

test('a skip needs a known reason, and appending one repairs it', () => {
  const skip = (d) => ({ ...phase('RED_UNIT', d), s: 'SKIPPED' });
  const rows = [
    ['no-colon', [skip('NOT_APPLICABLE')]],
    ['repaired', [skip('later'), skip('APPROVED_SKIP: agreed in review')]],
    ['excuse', [skip('no time')], 'notice'],
  ];
  expect(levelsOf(auditOf(logsOf(rows)), 'steps/skip-reason')).toEqual(expectedLevels(rows));
});

test("a done step's scenario is no longer skipped, in any runner's spelling", () => {
  const rows = [
    ['a.feature', '@pending\nFeature: A\n  Scenario: Warns of frost\n    Then warned\n', 'warning'],
    ['b.test.ts', "xit('warns of frost', () => {});\n", 'warning'],
    ['c.test.ts', "it.skip(\n  'warns of frost',\n  () => {},\n);\n", 'warning'],
    [
      'd.py',
      '@pytest.mark.skip(reason="later")\ndef test_warns_of_frost():\n    pass\n',
      'warning',
    ],
    ['e.cs', '[Test]\n[Ignore("later")]\npublic void WarnsOfFrost() {}\n', 'warning'],
    ['f.rs', '#[test]\n#[ignore]\nfn warns_of_frost() {}\n', 'warning'],
    ['g_test.go', 'func TestWarnsOfFrost(t *testing.T) {\n\tt.Skip("later")\n}\n', 'warning'],
    ['h.java', '@Disabled\n@Test\nvoid warnsOfFrost() {}\n', 'warning'],
    ['i.py', '@pytest.mark.skipif(NO_DB, reason="")\ndef test_warns_of_frost():\n    pass\n'],
    ['j.test.ts', "it('warns of frost', () => {});\nit.skip('warns of frost twice', () => {});\n"],
    ['k.py', '@pytest.mark.xfail\ndef test_warns_of_frost():\n    pass\n', 'warning'],
    [
      'l.py',
      '@pytest.mark.skip\n@scenario(\n    "a.feature",\n    "Warns of frost",\n)\ndef test_a():\n    pass\n',
      'warning',
    ],
    ['m.java', '@Test\n@DisplayName("Warns of frost")\n@Disabled\nvoid a() {}\n', 'warning'],
    ['n.swift', '@Test("Warns of frost", .disabled("later"))\nfunc a() {}\n', 'warning'],
    ['o.test.ts', "describe.skip('alerts', () => {\n  it('warns of frost');\n});\n", 'warning'],
    ['p.test.ts', "describe.skip('warns of frost', () => {\n  it('texts');\n});\n", 'warning'],
    ['q_spec.rb', "xscenario 'warns of frost' do\nend\n", 'warning'],
    ['r.groovy', '@Ignore\nvoid warnsOfFrost() {}\n', 'warning'],
    ['s.cs', '[UiFact(Skip = "later")]\npublic void WarnsOfFrost() {}\n', 'warning'],
    ['t.test.ts', "/*\nxit('warns of frost');\n*/\nit('warns of frost', () => {});\n"],
    ['u.test.ts', "xdescribe('old', () => {\n});\nif (on) {\n  it('warns of frost');\n}\n"],
    [
      'v.py',
      '@pytest.mark.skip\n\n@pytest.mark.parametrize("a", [\n    {"a": 1}\n])\ndef test_warns_of_frost(a):\n    pass\n',
      'warning',
    ],
    [
      'w.py',
      '@pytest.mark.xfail(reason="", condition=WIN)\ndef test_warns_of_frost():\n    pass\n',
    ],
    ['x.java', '@Disabled\n@CsvSource({\n  "a"\n})\nvoid warnsOfFrost() {}\n', 'warning'],
    ['y.java', '@Ignore\nint unused;\n\n@Test\nvoid warnsOfFrost() {}\n'],
    ['z.cs', '[Fact(Skip = Reasons.Later)]\npublic void WarnsOfFrost() {}\n', 'warning'],
    ['when.cs', '[Fact(Skip = "", SkipWhen = nameof(Win))]\npublic void WarnsOfFrost() {}\n'],
    ['shared.test.ts', "xit('warns of frost', () => {});\n"],
  ];
  const files = rows.map(([id, text]) => {
    const step = { id: '01-01', test_file: `tests/${id}`, scenario_name: 'Warns of frost' };
    const later = id === 'shared.test.ts' ? [{ ...step, id: '01-02' }] : [];
    return { ...roadmap(id, step, ...later), ...log(id, cycle('01-01')), [`tests/${id}`]: text };
  });
  const report = auditOf(merged(files));
  expect(levelsOf(report, 'steps/still-skipped')).toEqual(expectedLevels(rows));
  const markerLines = report.findings
    .filter(({ rule, path }) => rule === 'steps/still-skipped' && /\/[glmo][._]/.test(path))
    .map(({ line }) => line);
  expect(markerLines).toEqual([2, 1, 3, 1]);
});
