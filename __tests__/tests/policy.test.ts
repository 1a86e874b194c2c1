import { utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { check, findingsOf } from '../support/cli.js';
import { tempFolder, TestRepo, writeFiles } from '../support/repo.js';
import { junit, testcase } from '../support/test-reports.js';

const red = (name, file) => testcase(name, { file, message: 'assert 0 == 1' });
const gherkin = (...scenarios) =>
  `Feature: F\n${scenarios.map((text) => `  ${text}\n    Then it holds\n`).join('')}`;
const judge = (repo, report, ...flags) =>
  check(repo.write({ 'r.xml': report }), '--only', 'tests', '--test-report', 'r.xml', ...flags);
const regressions = (report) =>
  findingsOf(report, 'tests/regression').map(({ message, feature }) => [
    /"(.*?)"/.exec(message)[1],
    feature,
  ]);

function orchard() {
  const repo = new TestRepo();
  repo.commit({
    '.github/wavegate.yml': 'features: { frost-alerts: { tests: [spec/configured] } }\n',
    'docs/feature/frost-alerts/acceptance/a.feature': gherkin(
      '@walking_skeleton\n  Scenario: A grower is warned',
    ),
    'docs/feature/frost-alerts/distill/test-scenarios.md': 'See `tests/test_documented.py`.\n',
    'docs/feature/frost-alerts/deliver/roadmap.json': {
      steps: [
        { id: '01-01', test_file: 'tests/test_planned.py', scenario_name: 'hail is reported too' },
      ],
    },
    'docs/feature/billing/acceptance/a.feature': gherkin('Scenario: An invoice is sent'),
    'docs/feature/billing/deliver/roadmap.json': { steps: [{ id: '01-01' }] },
    'docs/feature/billing/deliver/execution-log.json': {
      events: [{ sid: '01-01', p: 'COMMIT', s: 'EXECUTED', d: 'PASS', t: '2026-03-01T10:00:00Z' }],
    },
    ...Object.fromEntries(
      [
        'frost_alerts/test_a',
        'billing/test_a',
        'test_planned',
        'test_documented',
        'test_shared',
        'acceptance/test_old',
      ].map((name) => [`tests/${name}.py`, 'def test_that_was_there(): ...\n']),
    ),
    'spec/configured/a.py': '',
    'tests/test_headed.py': '# Feature: frost-alerts\n',
    'tests/test_alerts_for_frost.py': '',
  });
  return repo;
}

test('in an audit, RED passes on a scaffold or for work not begun, and a guess only warns', () => {
  const report = judge(
    orchard(),
    junit(
      testcase('scaffold', {
        file: 'tests/billing/test_a.py',
        message: 'AssertionError: RED scaffold',
      }),
      red('by folder', 'tests/frost_alerts/test_a.py'),
      red('by configuration', 'spec/configured/a.py'),
      red('by heading', 'tests/test_headed.py'),
      red('by words', 'tests/test_alerts_for_frost.py'),
      red('by roadmap', 'tests/test_planned.py'),
      red('by document', 'tests/test_documented.py'),
      red('test_a_grower_is_warned[north]', 'tests/test_shared.py'),
      red('Weather hailIsReportedToo()'),
      red('FrostAlertsTest.warns'),
      red('delivered', 'tests/billing/test_a.py'),
      red('test_an_invoice_is_sent', 'tests/test_planned.py'),
      red('nobody', 'tests/test_shared.py'),
    ),
  );
  const guessed = findingsOf(report, 'tests/regression').filter(({ blocking }) => !blocking);
  expect(regressions({ findings: guessed }).sort()).toEqual([
    ['FrostAlertsTest.warns', null],
    ['by document', null],
    ['by heading', null],
  ]);
  expect(
    regressions({ findings: report.findings.filter(({ blocking }) => blocking) }).sort(),
  ).toEqual([
    ['by words', null],
    ['delivered', 'billing'],
    ['nobody', null],
    ['test_an_invoice_is_sent', 'billing'],
  ]);
  expect(findingsOf(report, 'tests/skeleton-not-green')).toMatchObject([
    { severity: 'warning', feature: 'frost-alerts', line: 3 },
  ]);
});

test('a test that the change adds for a feature in progress may be RED; its old neighbour may not', () => {
  const repo = orchard();
  repo.commit({
    'docs/feature/frost-alerts/distill/wave-decisions.md': '# Decisions\n',
    'tests/acceptance/test_new.py': '',
    'tests/acceptance/test_old.py':
      'def test_that_was_there(): ...\ndef test_added_just_now(): ...\n',
  });
  const report = junit(
    red('test_new', 'tests/acceptance/test_new.py'),
    red('test_added_just_now', 'tests/acceptance/test_old.py'),
    red('test_that_was_there', 'tests/acceptance/test_old.py'),
  );
  expect(regressions(judge(repo, report, '--base', 'HEAD~1'))).toEqual([
    ['test_that_was_there', null],
  ]);
});

test('a delivered feature may have new RED tests once its next slice is distilled', () => {
  const repo = orchard();
  const report = junit(red('test_refund', 'tests/billing/test_refund.py'));
  repo.commit({ 'tests/billing/test_refund.py': '' });
  expect(regressions(judge(repo, report, '--base', 'HEAD~1'))).toEqual([
    ['test_refund', 'billing'],
  ]);
  repo.commit({ 'docs/feature/billing/distill/slice-2.md': '# Refunds\n' });
  expect(regressions(judge(repo, report, '--base', 'HEAD~2'))).toEqual([]);
});

test('many failures with one cause are one finding', () => {
  const refused = [1, 2, 3, 4].map((port) =>
    testcase(`t${port}`, { body: `Error: connect ECONNREFUSED :${port}` }),
  );
  const report = judge(
    new TestRepo(),
    junit(...refused, testcase('odd', { message: 'ThawError' })),
  );
  expect(findingsOf(report, 'tests/broken').map(({ message }) => message)).toEqual([
    expect.stringMatching(/^4 tests \("t1", "t2", "t3" and 1 more\) are BROKEN/),
    expect.stringMatching(/unknown cause.*tests\.red/),
  ]);
  expect(report.status).toBe(1);
});

test('reports are found by glob, folder, absolute path or from the current folder', () => {
  const repo = new TestRepo().write({
    'out/1/a.xml': junit(testcase('a')),
    'shards/[b].xml': junit(testcase('b')),
  });
  const elsewhere = writeFiles(tempFolder(), { 'c.xml': junit(testcase('c')) });
  const globs = [
    'out/**/*.xml',
    'shards',
    join(elsewhere, '*.xml'),
    'fixtures/reports/surefire.xml',
    'lost/*.xml',
  ];
  const report = check(repo, ...globs.flatMap((glob) => ['--test-report', glob]));
  expect(report.tests).toHaveLength(3 + 9);
  expect(findingsOf(report, 'tests/no-results')).toMatchObject([
    { message: expect.stringContaining('lost/*.xml') },
  ]);
});

test('a report that is older than the code, or an empty shard, is a warning', () => {
  const repo = new TestRepo().write({
    'src/a.py': '',
    'out/old.xml': junit(testcase('a')),
    'out/new.xml': junit(testcase('b')),
    'out/none.xml': junit(),
  });
  utimesSync(join(repo.dir, 'out/old.xml'), 1000, 1000);
  const report = check(repo, '--test-report', 'out/*.xml');
  expect(report.findings.map(({ path, severity }) => [path, severity])).toEqual([
    ['out/none.xml', 'warning'],
    ['out/old.xml', 'warning'],
  ]);
});

test('the RED scenario of a finished step is reported, unless an open step shares it', () => {
  const repo = new TestRepo();
  const names = [
    'A tide is shown',
    'A tide is saved',
    'A tide is saved',
    'At night a tide is shown',
  ];
  const done = (sid) => ({ sid, p: 'COMMIT', s: 'EXECUTED', d: 'PASS', t: '2026-03-01T10:00:00Z' });
  repo.commit({
    'docs/feature/tides/deliver/roadmap.json': {
      steps: names.map((name, index) => ({ id: `01-0${index + 1}`, scenario_name: name })),
    },
    'docs/feature/tides/deliver/execution-log.json': { events: [done('01-01'), done('01-02')] },
  });
  const report = junit(
    red('test_a_tide_is_shown'),
    red('test_a_tide_is_saved'),
    red('test_at_night_a_tide_is_shown'),
  );
  const message = expect.stringMatching(/^Step 01-01 .* "[^"]*test_a_tide_is_shown" is RED/);
  expect(judge(repo, report).findings).toMatchObject([
    { rule: 'tests/step-not-green', severity: 'error', feature: 'tides', message },
  ]);
});
