import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, beforeEach, expect, test } from '@jest/globals';
import {
  blockers,
  checkout,
  fault,
  passingRepo,
  pullRequest,
  runAction,
} from '../support/action.js';
import { GIT_LOGIN, startGitHub, TOKEN } from '../support/github-stand-in.js';
import { tempFolder, writeFiles } from '../support/repo.js';

const FOLDER = 'apps/frost watch';
let origin, github, clone, base, head;

beforeAll(() => {
  origin = passingRepo(`${FOLDER}/`);
  base = origin.commit(fault('old', `${FOLDER}/`));
  origin.git('switch', '-qc', 'topic');
  head = origin.commit(fault('mine', `${FOLDER}/`));
});

beforeEach(async () => {
  github = await startGitHub({ origin });
  clone = checkout(origin, head, github);
});

function run({ inputs = {}, ...more } = {}) {
  const payload = pullRequest(base, head);
  const given = { 'working-directory': FOLDER, ...inputs };
  return runAction({ dir: clone.dir, github, payload, inputs: given, ...more });
}

function keepCredentials(login) {
  clone.git('config', `http.${github.url}/.extraheader`, `AUTHORIZATION: basic ${login}`);
}

test('all history is fetched with the token, which reaches no argument, log or file', async () => {
  const traces = tempFolder();
  const result = await run({ env: { GIT_TRACE: join(traces, 'git') } });
  expect(blockers(result)).toEqual(['mine']);
  expect(clone.git('rev-list', '--count', 'HEAD')).toBe('3');
  expect(clone.git('status', '--porcelain')).toBe('');

  const trace = readFileSync(join(traces, 'git'), 'utf8');
  expect(trace).toContain('--unshallow');
  const files = readdirSync(join(clone.dir, '.git'), { withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ name }) => readFileSync(join(clone.dir, '.git', name), 'utf8'));
  for (const text of [trace, result.log, result.summary, ...files]) {
    expect(text).not.toMatch(new RegExp(`${TOKEN}|${GIT_LOGIN}`));
  }
});

test('credentials that the checkout kept are enough', async () => {
  keepCredentials(GIT_LOGIN);
  expect(blockers(await run({ inputs: { token: '' } }))).toEqual(['mine']);
});

test('the token replaces kept credentials that no longer work', async () => {
  keepCredentials('expired');
  expect(blockers(await run())).toEqual(['mine']);
});

test('the token is not sent to an origin on another server', async () => {
  const elsewhere = await startGitHub({ origin });
  clone.git('remote', 'set-url', 'origin', `${elsewhere.url}/acme/frost`);
  expect((await run()).status).toBe(2);
  expect(elsewhere.gitLogins).toEqual([]);
});

test('a failed fetch is exit 2 and names fetch-depth, even under fail-on never', async () => {
  const { status, log, summary } = await run({ inputs: { token: 'wrong', 'fail-on': 'never' } });
  expect(status).toBe(2);
  expect(log).toMatch(/^::error::.*fetch-depth: 0/m);
  expect(summary).toMatch(/could not run[^]*fetch-depth: 0/);
});

test('a commit that an earlier step made does not stop the fetch', async () => {
  clone.commit();
  expect(blockers(await run())).toEqual(['mine']);
});

test('a full clone asks origin for nothing', async () => {
  clone.git('fetch', '-q', '--unshallow', origin.dir, '+refs/heads/*:refs/remotes/origin/*');
  expect(blockers(await run())).toEqual(['mine']);
  expect(github.gitLogins).toEqual([]);
});

test('annotations, links and SARIF start at the top of the repository', async () => {
  const { log, summary, outputs, report } = await run({ inputs: { 'sarif-file': 'out/a.sarif' } });
  const path = 'docs/feature/alerts/discuss/mine.md';
  expect(report.findings[0].path).toBe(path);
  expect(log).toContain(`::error title=gate/conflict-markers,file=${FOLDER}/${path},line=3::`);
  expect(summary).toContain(`/blob/${head}/apps/frost%20watch/${path}`);
  expect(outputs['sarif-file']).toBe(join(clone.dir, FOLDER, 'out/a.sarif'));
  expect(readFileSync(outputs['sarif-file'], 'utf8')).toContain(`"apps/frost%20watch/${path}"`);
});

test('a checkout below the workspace that another user owns is read', async () => {
  const dir = writeFiles(tempFolder(), { 'code/.keep': '' });
  checkout(origin, head, github, { dir: join(dir, 'code') });
  // Git's own switch for this case, which unlike chown needs no root.
  const env = { GIT_TEST_ASSUME_DIFFERENT_OWNER: '1' };
  clone.git('fetch', '-q', '--unshallow', origin.dir, 'main');
  const outside = await run({ dir, env, inputs: { 'working-directory': clone.dir } });
  expect(outside.log).toContain('dubious ownership');

  const full = join(dir, 'code');
  clone.git('-C', full, 'fetch', '-q', '--unshallow', origin.dir, 'main:refs/remotes/origin/main');
  const { log, report } = await run({
    dir,
    env,
    inputs: { 'working-directory': `code/${FOLDER}` },
  });
  expect(report.base).toBe(base);
  expect(log).toContain(`,file=${FOLDER}/docs/`);
});

test('a CRLF checkout gives the same findings', async () => {
  const plain = await run();
  clone.git('config', 'core.autocrlf', 'true');
  rmSync(join(clone.dir, 'apps'), { recursive: true });
  clone.git('checkout', '-q', '.');
  expect(readFileSync(join(clone.dir, FOLDER, 'docs/product/vision.md'), 'utf8')).toContain('\r\n');
  expect((await run()).report).toEqual(plain.report);
});

test('files without a repository cannot pass for a pull request', async () => {
  rmSync(join(clone.dir, '.git'), { recursive: true });
  const { status, log } = await run();
  expect(status).toBe(2);
  expect(log).toContain('is no git checkout');
});
