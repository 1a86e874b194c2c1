import { beforeAll, describe, expect, test } from '@jest/globals';
import { checkout, pullRequest, push, runAction } from '../support/action.js';
import { alertsRepo, delivery, distill, DOCS } from '../support/alerts-feature.js';
import { blockingRules, findingsOf } from '../support/cli.js';
import { startGitHub } from '../support/github-stand-in.js';

async function run(origin, commit, eventName, payload, inputs = {}, forge = {}) {
  const github = await startGitHub({ origin, ...forge });
  const { dir } = checkout(origin, commit, github);
  return (await runAction({ dir, github, eventName, payload, inputs })).report;
}

function branchOf(stage) {
  const origin = alertsRepo(stage);
  origin.git('switch', '-qc', 'topic');
  return { origin, base: origin.git('rev-parse', 'HEAD') };
}

test("a checklist in the pull request's description is judged", async () => {
  const { origin, base } = branchOf('design');
  const head = origin.commit(distill);
  const body = `## Reading checklist\r\n\r\n- ${DOCS}/discuss/story-map.md (not found)\r\n`;
  const report = await run(origin, head, 'pull_request', pullRequest(base, head, { body }));
  expect(findingsOf(report, 'reading/false-not-found')).toMatchObject([
    { message: expect.stringContaining("pull request's description") },
  ]);
});

describe("a checklist in the description, past the pull request's own run", () => {
  const body = `## Reading checklist\r\n\r\n+ ${DOCS}/discuss/story-map.md\r\n`;
  let origin, base, head, merged;
  beforeAll(() => {
    origin = alertsRepo('design');
    base = origin.git('rev-parse', 'HEAD');
    const scenarios = Object.entries(distill).filter(([path]) => !path.endsWith('.md'));
    head = origin.commit(Object.fromEntries(scenarios));
    merged = { number: 7, body, merged_at: '2026-03-02T12:00:00Z', merge_commit_sha: head };
  });
  const strictly = (eventName, payload, forge) =>
    run(origin, head, eventName, payload, { preset: 'strict' }, forge);
  const lacksOne = (report) => blockingRules(report).includes('reading/no-checklist');

  test('counts in the merge queue', async () => {
    const queued = (number) => {
      const head_ref = `refs/heads/gh-readonly-queue/main/pr-${number}-${base}`;
      const payload = { merge_group: { base_sha: base, head_sha: head, head_ref } };
      return strictly('merge_group', payload, { pulls: [merged, { number: 8, body: null }] });
    };
    expect([lacksOne(await queued(7)), lacksOne(await queued(8))]).toEqual([false, true]);
  });

  test('counts in the push that lands it, and the report says so', async () => {
    const report = await strictly('push', push('main', base, head), { pulls: [merged] });
    expect(lacksOne(report)).toBe(false);
    expect(report.note).toContain('the description of pull request 7');
  });

  test('does not count when its pull request landed earlier, or never', async () => {
    const pulls = [
      { ...merged, merge_commit_sha: base },
      { ...merged, merged_at: null },
    ];
    expect(lacksOne(await strictly('push', push('main', base, head), { pulls }))).toBe(true);
  });

  test('is reported as unread when the token may not read it', async () => {
    const forge = { pulls: [merged], faults: [{ method: 'GET', status: 403 }] };
    const report = await strictly('push', push('release', base, head), forge);
    expect(lacksOne(report)).toBe(true);
    expect(report.note).toContain('"pull-requests: read"');
  });
});

test('a squashed commit is excused once it has landed, unless the input says otherwise', async () => {
  const { origin, base } = branchOf('roadmap');
  const head = origin.commit({ 'src/frost/warn.py': 'WARNS = True\n' }, 'feat(alerts): warn (#7)');
  const reported = async (...event) =>
    findingsOf(await run(origin, head, ...event), 'steps/missing-trailer').length;
  const group = { merge_group: { base_sha: base, head_sha: head } };
  expect(await reported('pull_request', pullRequest(base, head))).toBe(1);
  expect(await reported('merge_group', group)).toBe(0);
  expect(await reported('push', push('topic', base, head))).toBe(0);
  expect(await reported('push', push('topic', base, head), { pushed: 'false' })).toBe(1);
});

test('under strict, the test merge of a shallow checkout needs no trailer', async () => {
  const { origin, base } = branchOf('01-01');
  const head = origin.commit(delivery(1).files, delivery(1).message);
  origin.git('switch', '-q', '--detach', base);
  origin.git('merge', '-q', '--no-ff', '-m', `Merge ${head} into ${base}`, head);
  const merge = origin.git('rev-parse', 'HEAD');
  const payload = pullRequest(base, head);
  const report = await run(origin, merge, 'pull_request', payload, { preset: 'strict' });
  expect(report.features).toMatchObject([{ steps: { done: 2 } }]);
  expect(blockingRules(report)).toEqual([]);
});
