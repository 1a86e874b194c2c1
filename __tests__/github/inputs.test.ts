import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, beforeEach, expect, test } from '@jest/globals';
import { parse } from 'yaml';
import { pullRequest, runAction } from '../support/action.js';
import { alertsRepo, DOCS, grpcDesign, junitReport } from '../support/alerts-feature.js';
import { projectRoot, wavegate } from '../support/cli.js';
import { startGitHub } from '../support/github-stand-in.js';
import { tempFolder, writeFiles } from '../support/repo.js';

const action = parse(readFileSync(join(projectRoot, 'action.yml'), 'utf8'));
let repo, github, payload;

beforeAll(() => {
  repo = alertsRepo('distill');
  const base = repo.git('rev-parse', 'HEAD');
  repo.git('switch', '-qc', 'topic');
  payload = pullRequest(base, repo.commit(grpcDesign));
});

beforeEach(async () => {
  github = await startGitHub();
});

const run = (inputs = {}, env = {}) => runAction({ dir: repo.dir, github, payload, inputs, env });

test('every flag of check is an input', () => {
  const flags = wavegate(['check', '--help']).stdout.match(/(?<=^ {2}--)[\w-]+/gm);
  const own = [
    'token',
    'working-directory',
    'comment',
    'comment-key',
    'sarif-file',
    'judge-key',
    'pull-request',
  ];
  // Nobody is there to answer questions in a job.
  flags.splice(flags.indexOf('judge-files'), 1);
  expect(Object.keys(action.inputs).sort()).toEqual([...flags, ...own].sort());
});

test("a runner's defaults mean the same as absent variables", async () => {
  const defaults = Object.entries(action.inputs)
    .filter(([name]) => name !== 'token')
    .map(([name, input]) => [name, input.default ?? '']);
  const [absent, filled] = [await run(), await run(Object.fromEntries(defaults))];
  expect(absent.status).toBe(1);
  expect({ ...filled, outputs: null }).toEqual({ ...absent, outputs: null });
});

test('every declared output is set', async () => {
  const reports = writeFiles(tempFolder(), {
    'a.xml': junitReport('AssertionError: no alert'),
    'b.xml': junitReport('ImportError: no module').replace('test_warn', 'test_dismiss'),
  });
  const { outputs, log } = await run({
    'test-report': `${reports}/a.xml\n${reports}/b.xml`,
    'sarif-file': join(reports, 'gate.sarif'),
  });
  expect(Object.keys(outputs).sort()).toEqual(Object.keys(action.outputs).sort());
  const ones = { contradictions: '1', red: '1', broken: '1' };
  expect(outputs).toMatchObject({ verdict: 'fail', errors: '3', scaffolds: '2', ...ones });
  expect(log).toContain(`title=contradictions/choice,file=${DOCS}/design/wave-decisions.md,line=5`);
});

test('fail-on never reports the failure and exits 0', async () => {
  const result = await run({ 'fail-on': 'never' });
  expect(result).toMatchObject({ status: 0, outputs: { verdict: 'fail' } });
  expect(result.log).toContain('but fail-on is never');
});

test.each([
  ['error', 0],
  ['warning', 1],
])('under fail-on %s a warning exits %i', async (failOn, status) => {
  const rules = { contradictions: 'off', 'contradictions/choice': 'warning' };
  const folder = writeFiles(tempFolder(), { 'c.yml': { rules } });
  const inputs = { 'fail-on': failOn, only: 'contradictions', config: join(folder, 'c.yml') };
  expect(await run(inputs)).toMatchObject({ status, outputs: { errors: '0', warnings: '1' } });
  expect(github.comments).toHaveLength(1);
});

test('format and output write a file, and the log stays text', async () => {
  const output = join(tempFolder(), 'deep/report.json');
  const { log, report } = await run({ format: 'json', output });
  expect(JSON.parse(readFileSync(output, 'utf8'))).toEqual(report);
  expect(log).toMatch(/^wavegate: blocked/m);
});

test('files that cannot be written do not change the verdict', async () => {
  const inputs = { only: 'steps', 'sarif-file': 'README.md/a', output: 'README.md/b' };
  const { status, log } = await run(inputs, { GITHUB_STEP_SUMMARY: '' });
  expect(status).toBe(0);
  expect(log.match(/^::warning::wavegate could not write/gm)).toHaveLength(3);
});

test.each([
  [{ comment: 'allways' }, 'did you mean "always"'],
  [{ verbose: 'yes' }, 'unknown verbose value'],
  [{ 'working-directory': 'absent' }, 'no such folder'],
  [{ base: '--upload-pack=x' }, 'cannot get "--upload-pack=x"'],
])('%j is exit 2', async (inputs, message) => {
  expect(await run(inputs)).toMatchObject({ status: 2, log: expect.stringContaining(message) });
});
