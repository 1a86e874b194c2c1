import { expect, test } from '@jest/globals';
import { checkout, pullRequest, push, runAction } from '../support/action.js';
import { alertsRepo, delivery, distill, DOCS } from '../support/alerts-feature.js';
import { blockingRules, findingsOf } from '../support/cli.js';
import { startGitHub } from '../support/github-stand-in.js';

async function run(origin, commit, eventName, payload, inputs = {}) {
  const github = await startGitHub({ origin });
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
