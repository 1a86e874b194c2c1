import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { pullRequest, push, runAction } from '../support/action.js';
import { startCache } from '../support/cache-stand-in.js';
import { startGitHub } from '../support/github-stand-in.js';
import { tempFolder } from '../support/repo.js';
import {
  changed,
  CODE,
  code,
  countedCommand,
  SHIP,
  suite,
  TAX,
  WRONG_TAX,
} from '../support/shop.js';

/** A trunk whose last push has run the gate. `propose` judges a pull request on top of it. */
async function afterPush() {
  const [cache, github, runs] = [await startCache(), await startGitHub(), countedCommand()];
  const repo = changed({}, { 'README.md': '' });
  const [before, base] = ['HEAD~1', 'HEAD'].map((ref) => repo.git('rev-parse', ref));
  const env = { ...cache.env, RUNNER_TEMP: tempFolder() };
  const inputs = { only: 'tests', 'test-command': runs.command };
  const job = { dir: repo.dir, github, inputs, env };
  await runAction({ ...job, eventName: 'push', payload: push('main', before, base) });
  runs.taken();
  const propose = (files, from = 'acme/frost') => {
    const sha = repo.commit(files);
    const head = { sha, ref: 'topic', repo: { full_name: from } };
    return runAction({ ...job, payload: pullRequest(base, sha, { head }) });
  };
  return { cache, github, runs, repo, propose };
}

const UNRELATED = { [CODE]: code({ version: '2' }) };

test("a pull request runs its suite once, with the trunk's results from the cache", async () => {
  const { runs, repo, propose } = await afterPush();
  const { report } = await propose(UNRELATED);
  expect([report.ledger.base, runs.taken()]).toEqual(['stored', 1]);
  expect(existsSync(join(repo.dir, '.git/wavegate'))).toBe(false);
});

test('regressions and lost tests are outputs, and open the comment', async () => {
  const { github, propose } = await afterPush();
  const { outputs, status } = await propose({
    ...WRONG_TAX,
    ...suite(TAX, SHIP.replace('test(', 'test.skip(')),
  });
  expect({ status, ...outputs }).toMatchObject({ status: 1, regressions: '1', lost: '1' });
  expect(github.comments[0].body).toContain('0 went GREEN, 0 waiting, 1 regressed, 1 lost');
});

test("a fork's pull request neither reads nor writes the cache", async () => {
  const { cache, propose } = await afterPush();
  const { requests } = cache;
  const { report } = await propose(UNRELATED, 'stranger/frost');
  expect([report.ledger.base, cache.requests]).toEqual(['run', requests]);
});

test.each([
  ['refuses', (cache) => (cache.isDown = true)],
  ['holds no archive', (cache) => cache.entries.forEach((one) => (one.bytes = Buffer.from('x')))],
])('the base runs when the cache %s', async (_, spoil) => {
  const { cache, propose } = await afterPush();
  spoil(cache);
  const { report, status } = await propose(UNRELATED);
  expect([report.ledger.base, status]).toEqual(['run', 0]);
});
