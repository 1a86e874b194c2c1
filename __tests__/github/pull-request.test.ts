import { existsSync } from 'node:fs';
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
import { startGitHub } from '../support/github-stand-in.js';

let origin, github, stale, current, head, updatedHead, merge;

// Main gains a fault of its own after the pull request, of three commits, has branched off.
beforeAll(() => {
  origin = passingRepo();
  stale = origin.commit(fault('old'));
  origin.git('switch', '-qc', 'topic');
  origin.commit(fault('mine'));
  origin.commit();
  head = origin.commit();
  origin.git('switch', '-q', 'main');
  current = origin.commit(fault('theirs'));
  const merged = (into, other, ref) => {
    origin.git('switch', '-q', '--detach', into);
    origin.git('merge', '-q', '--no-ff', '-m', `Merge ${other} into ${into}`, other);
    origin.git('update-ref', ref, 'HEAD');
    return origin.git('rev-parse', 'HEAD');
  };
  merge = merged(current, head, 'refs/pull/7/merge');
  updatedHead = merged(head, current, 'refs/pull/8/head');
});

beforeEach(async () => {
  github = await startGitHub({ origin });
});

function run(commit, { depth = 1, ...more } = {}) {
  const { dir } = checkout(origin, commit, github, { depth });
  return runAction({ dir, github, payload: pullRequest(stale, head), ...more });
}

test.each([1, 2])('the test merge at depth %i is judged from its first parent', async (depth) => {
  const result = await run(merge, { depth });
  expect(result).toMatchObject({ status: 1, report: { base: current } });
  expect(blockers(result)).toEqual(['mine']);
});

test("links lead to the pull request's head, or to the merge for lines that only it has", async () => {
  const { summary } = await run(merge);
  const blob = `${github.url}/acme/frost/blob`;
  expect(summary).toContain(`(${blob}/${head}/docs/feature/alerts/discuss/mine.md?plain=1#L3)`);
  expect(summary).toContain(`(${blob}/${merge}/docs/feature/alerts/discuss/theirs.md?plain=1#L3)`);
});

test('a checkout of the head itself does not answer for what it merged from main', async () => {
  const result = await run(updatedHead, { payload: pullRequest(stale, updatedHead) });
  expect(result.report.base).toBe(current);
  expect(blockers(result)).toEqual(['mine']);
});

test('a pull request that its base branch already holds is judged from the recorded base', async () => {
  const payload = pullRequest(stale, head, { base: { sha: stale, ref: 'topic' } });
  expect(blockers(await run(head, { payload }))).toEqual(['mine']);
});

test.each(['pull_request_target', 'pull_request'])(
  '%s on a checkout of main reads the pull request as data',
  async (eventName) => {
    const result = await run(current, { eventName });
    expect(result).toMatchObject({ status: 1, report: { base: stale, head } });
    expect(blockers(result)).toEqual(['mine']);
  },
);

test('a base input does not turn pull_request_target to the wrong tree', async () => {
  const result = await run(current, { eventName: 'pull_request_target', inputs: { base: 'main' } });
  expect(blockers(result)).toEqual(['mine']);
});

test.each(['test-command', 'setup-command', 'judge-command'])(
  'pull_request_target refuses %s',
  async (input) => {
    const { dir } = checkout(origin, merge, github);
    const { status, log } = await runAction({
      dir,
      github,
      eventName: 'pull_request_target',
      payload: pullRequest(stale, head),
      inputs: { [input]: 'echo > ran' },
    });
    expect(status).toBe(2);
    expect(log).toContain('no command runs under pull_request_target');
    expect(existsSync(join(dir, 'ran'))).toBe(false);
  },
);

test('test results of the wrong tree are refused', async () => {
  const { status, log } = await run(current, { inputs: { 'test-report': 'r.xml' } });
  expect(status).toBe(2);
  expect(log).toContain("the checkout does not hold the event's commit");
});

test('a head that origin does not have is no pass', async () => {
  const { status, outputs } = await run(current, { payload: pullRequest(stale, 'a'.repeat(40)) });
  expect({ status, outputs }).toEqual({ status: 2, outputs: {} });
});

test('a merge group is judged from its base, with no comment', async () => {
  const payload = { merge_group: { base_sha: current, head_sha: merge } };
  expect(blockers(await run(merge, { eventName: 'merge_group', payload }))).toEqual(['mine']);
  expect(github.requests).toEqual([]);
});

test.each(['workflow_dispatch', 'schedule'])('%s audits', async (eventName) => {
  const result = await run(current, { eventName, payload: {} });
  expect(result.report.base).toBeNull();
  expect(blockers(result)).toEqual(['old', 'theirs']);
});

test('the base and head inputs may name what a shallow checkout lacks', async () => {
  const inputs = { base: 'origin/main~1', head: 'topic' };
  const { report } = await run(current, { eventName: 'workflow_dispatch', payload: {}, inputs });
  expect(report).toMatchObject({ base: stale, head });
});

test('a base input that leaves no commit to judge says so', async () => {
  const inputs = { base: 'main' };
  const { summary } = await run(current, { eventName: 'workflow_dispatch', payload: {}, inputs });
  expect(summary).toContain('No commit was judged');
});

test('a payload without its commits is no audit', async () => {
  const { status, log } = await run(merge, { payload: { pull_request: { number: 7 } } });
  expect(status).toBe(2);
  expect(log).toContain('the pull_request event has no valid "base"');
});
