import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from '@jest/globals';
import { findingsOf, projectRoot, wavegate } from '../support/cli.js';
import {
  commitStep,
  NODE_TEST,
  nodeTests,
  oneStepRepo,
  prove,
  ROADMAP,
  stepResults,
  WORKING,
} from '../support/proof-repo.js';
import { tempFolder, TestRepo } from '../support/repo.js';

describe('a change of many steps, with node:test', () => {
  const runs = join(tempFolder(), 'runs');
  const shared = (frost, thaw) =>
    nodeTests("import * as alerts from '../src/alerts.mjs';", {
      'names the product': 'alerts.name',
      [frost]: 'alerts.frost()',
      [thaw]: 'alerts.thaw() !== undefined',
    });
  const alerts = (frost, thaw) =>
    `export const name = 'alerts';\nexport const frost = () => ${frost};\nexport const thaw = () => ${thaw};\n`;
  const value = (answer) => `export const value = ${answer};\n`;
  const valueTests = (name, tests) =>
    nodeTests(`import { value } from '../src/${name}.mjs';`, tests);
  let repo, base, report;

  beforeAll(() => {
    repo = new TestRepo();
    const scenarios = { '01-01': 'warns of frost', '01-02': 'reports a thaw' };
    const ids = Array.from(
      { length: 10 },
      (_, index) => `01-${String(index + 1).padStart(2, '0')}`,
    );
    base = repo.commit({
      [ROADMAP]: { steps: ids.map((id) => ({ id, scenario_name: scenarios[id] })) },
      'src/alerts.mjs': alerts(false, false),
      'src/guarded.mjs': value(1),
      'src/tidy.mjs': value(2),
      'src/untested.mjs': value(1),
      'src/browser.mjs': value(1),
      'test/alerts.test.mjs': shared('skip warns of frost', 'skip reports a thaw'),
    });
    commitStep(repo, '01-01', {
      'src/alerts.mjs': alerts(true, false),
      'test/alerts.test.mjs': shared('warns of frost', 'skip reports a thaw'),
    });
    commitStep(repo, '01-02', {
      'src/alerts.mjs': alerts(true, true),
      'test/alerts.test.mjs': shared('warns of frost', 'reports a thaw'),
    });
    commitStep(repo, '01-03', {
      'src/hail.mjs': value(3),
      'test/hail.test.mjs': valueTests('hail', { 'counts hail': 'value === 3' }),
    });
    commitStep(repo, '01-04', {
      'src/guarded.mjs': value(4),
      'test/guarded.test.mjs': valueTests('guarded', {
        rises: 'value === 4',
        'stays up': 'value > 0',
      }),
    });
    commitStep(repo, '01-05', { 'src/tidy.mjs': value('1 + 1') }, 'refactor');
    commitStep(repo, '01-06', {
      'test/tidy.test.mjs': valueTests('tidy', { 'is two': 'value === 2' }),
    });
    commitStep(repo, '01-07', { 'src/untested.mjs': value(7) });
    commitStep(repo, '01-08', { 'src/hail.mjs': `// Stones for each minute.\n${value(3)}` });
    commitStep(repo, '01-09', {
      'src/browser.mjs': value(9),
      'e2e/page.spec.mjs': valueTests('browser', { 'shows nine': 'value === 9' }),
    });
    commitStep(repo, '01-10', {
      'src/wind.rs':
        'pub fn gust() {}\n\n#[cfg(test)]\nmod tests {\n    #[test]\n    fn gusts() {}\n}\n',
    });
    report = prove(
      repo,
      '--base',
      base,
      '--test-command',
      `echo >> ${runs}; ${NODE_TEST} test/*.mjs`,
    );
  });

  test.each([
    ['01-01', 'proved', 'an enabled scenario that was RED'],
    ['01-02', 'never-red', 'a scenario that passes anyway, in a file with a proved one'],
    ['01-03', 'proved-weakly', 'a module that did not exist'],
    ['01-04', 'proved', 'a guard test beside a proved one'],
    ['01-05', 'not-needed', 'a refactoring'],
    ['01-06', 'not-needed', 'tests alone'],
    ['01-07', 'never-red', 'code with no test'],
    ['01-08', 'not-needed', 'a comment'],
    ['01-09', 'inconclusive', 'a test that the command does not run'],
    ['01-10', 'inconclusive', 'tests inside a production file'],
  ])('%s is %s: %s', (step, result) => {
    expect(stepResults(report)[step]).toBe(result);
  });

  test('each added or enabled test has a result, and no old one does', () => {
    expect(
      Object.fromEntries(report.proof.tests.map(({ name, result }) => [name, result])),
    ).toEqual({
      'warns of frost': 'proved',
      'reports a thaw': 'never-red',
      'counts hail': 'proved-weakly',
      rises: 'proved',
      'stays up': 'never-red',
      'is two': 'never-red',
    });
  });

  test('only a step that was never RED gets a warning, at its test', () => {
    expect(findingsOf(report, 'tests/never-red')).toMatchObject([
      { severity: 'warning', path: null, message: expect.stringContaining('01-07') },
      { severity: 'warning', feature: 'alerts', path: 'test/alerts.test.mjs', line: 6 },
    ]);
    expect(findingsOf(report, 'tests/proof-inconclusive')).toHaveLength(2);
    expect(report.status).toBe(0);
  });

  test("ten steps cost one run beside the head's and the base's", () => {
    expect(readFileSync(runs, 'utf8')).toBe('\n\n\n');
  });

  test('strict blocks, and the step table shows the proof', () => {
    const flags = ['--base', base, '--preset', 'strict', '--format', 'markdown', '--prove-red'];
    const command = ['--test-command', `${NODE_TEST} test/*.mjs`];
    const { status, stdout } = wavegate([
      'check',
      repo.dir,
      '--only',
      'tests,steps',
      ...flags,
      ...command,
    ]);
    expect(status).toBe(1);
    expect(stdout).toMatch(/^\| 01-02 .*never RED/m);
    expect(stdout).toMatch(/^\| 01-03 .*proved weakly/m);
  });
});

test('with Jest, an honest step is proved and a hollow one is exposed', () => {
  const jestTest = (name, matcher) =>
    `const { value } = require('../src/${name}');\ndescribe('${name}', () => {\n  it('has a value', () => expect(value).${matcher});\n});\n`;
  const repo = new TestRepo();
  const base = repo.commit({
    'package.json': { jest: { transform: {}, cache: false } },
    [ROADMAP]: { steps: [{ id: '01-01' }, { id: '01-02' }, { id: '01-03' }] },
    'src/frost.js': 'exports.value = 0;',
    'src/thaw.js': 'exports.value = 0;',
  });
  const matchers = { frost: 'toBe(1)', thaw: 'toBeDefined()', hail: 'toBe(1)' };
  Object.entries(matchers).forEach(([name, matcher], index) =>
    commitStep(repo, `01-0${index + 1}`, {
      [`src/${name}.js`]: 'exports.value = 1;',
      [`test/${name}.test.js`]: jestTest(name, matcher),
    }),
  );
  const jest = `node "${join(projectRoot, 'node_modules/jest/bin/jest.js')}" -i --json --outputFile=r.json`;
  const report = prove(repo, '--base', base, '--test-command', jest, '--test-report', 'r.json');
  expect(stepResults(report)).toEqual({
    '01-01': 'proved',
    '01-02': 'never-red',
    '01-03': 'proved-weakly',
  });
});

test('a test that was committed RED earlier proves the step that turns it green', () => {
  const tests = nodeTests("import { warns } from '../src/frost.mjs';", { 'any name': 'warns(-2)' });
  const files = { 'test/frost.test.mjs': tests };
  expect(stepResults(prove(oneStepRepo({ base: files, step: files })))).toEqual({
    '01-01': 'proved',
  });
});

test('a change with no production code costs no run for a proof, and raises nothing', () => {
  const runs = join(tempFolder(), 'runs');
  const repo = oneStepRepo({ base: { 'src/frost.mjs': WORKING } });
  const report = prove(
    repo,
    '--test-command',
    `echo >> ${runs}; ${NODE_TEST}`,
    '--skip-run',
    'base',
  );
  expect(report).toMatchObject({ findings: [], proof: { status: 'not-needed' } });
  expect(readFileSync(runs, 'utf8')).toBe('\n');
});
