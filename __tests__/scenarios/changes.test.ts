import { expect, test } from '@jest/globals';
import { check, findingsOf } from '../support/cli.js';
import { TestRepo } from '../support/repo.js';
import { gherkin, scenario } from './cases.js';

const HOME = 'tests/acceptance/tides/acceptance';
const FILE = `${HOME}/milestone-2-tides.feature`;
const DISTILL = { 'docs/feature/tides/distill/wave-decisions.md': '# DISTILL\n' };
const withSteps = (...steps) => gherkin(scenario('@skip', undefined, ...steps));
const lastChange = (repo) =>
  check(repo, '--base', 'HEAD~1', '--only', 'scenarios', '--preset', 'strict');

test('old findings stay old when lines move, one of a group is fixed, and files are added and renamed', () => {
  const repo = new TestRepo();
  const rest = Array.from({ length: 8 }, (_, hour) => `And it is ${hour} o'clock at the harbour`);
  repo.commit({ ...DISTILL, [FILE]: withSteps('Given a database', 'And an API', ...rest) });
  repo.commit({
    [FILE]: null,
    [`${HOME}/milestone-3-tides.feature`]: `# Tides\n${withSteps('Given a chart', 'And an API', ...rest)}`,
    [`${HOME}/milestone-1-harbours.feature`]: gherkin(scenario('@skip', 'Harbours')),
  });
  const { findings, status } = lastChange(repo);
  expect(findings.map(({ rule }) => rule)).toEqual(
    expect.arrayContaining(['scenarios/no-skeleton', 'scenarios/technical-language']),
  );
  expect(findings.filter((finding) => finding.new)).toEqual([]);
  expect(status).toBe(0);
});

test('a fault added to a file with old ones is new, and cited alone', () => {
  const repo = new TestRepo();
  repo.commit({ ...DISTILL, [FILE]: withSteps('Given a database') });
  repo.commit({ [FILE]: withSteps('Given an endpoint', 'And a database') });
  expect(findingsOf(lastChange(repo), 'scenarios/technical-language')).toMatchObject([
    { line: 4, new: true, blocking: true, related: [] },
    { line: 5, new: false },
  ]);
});

const promoted = scenario('@walking_skeleton', 'High water', 'Then the tide is shown');

test.each([
  ['rewritten', 'PROMOTE', [promoted.replace('shown', 'known')]],
  ['retagged', 'PROMOTE', [promoted.replace('@walking_skeleton', '@smoke')]],
  ['duplicated', 'PROMOTE', [promoted, promoted.replace('High', 'Higher')]],
  ['removed', 'PROMOTE', [scenario('@skip')]],
  [undefined, 'PROMOTE', [promoted.replace('\n', ' @real-io\n'), scenario('@skip')]],
  [undefined, 'DISCARD (not PROMOTE)', [promoted.replace('shown', 'known')]],
])("a spike's skeleton is %s in DISTILL, after %s", (fate, verdict, scenarios) => {
  const repo = new TestRepo();
  const path = `${HOME}/walking-skeleton.feature`;
  repo.commit({
    'docs/feature/tides/spike/wave-decisions.md': `Verdict: ${verdict}\n`,
    [path]: gherkin(promoted),
  });
  repo.commit({ ...DISTILL, [path]: gherkin(...scenarios) });
  const found = findingsOf(lastChange(repo), 'scenarios/promoted-skeleton-changed');
  expect(found.map(({ message }) => /is (\w+)\./.exec(message)[1])).toEqual(fate ? [fate] : []);
});
