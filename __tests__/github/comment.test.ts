import { beforeAll, expect, test } from '@jest/globals';
import { secondsBeforeRetry } from '../../src/github/retry.js';
import { fault, passingRepo, pullRequest, runAction } from '../support/action.js';
import { startGitHub, WORKFLOW_BOT, writesTo } from '../support/github-stand-in.js';

const MARKER = '<!-- wavegate -->';
const heads = {};
let repo, base;

beforeAll(() => {
  repo = passingRepo();
  base = repo.git('rev-parse', 'HEAD');
  repo.git('switch', '-q', '--detach');
  heads.passing = repo.commit({ 'notes.txt': 'frost' });
  heads.failing = repo.commit(fault('mine'));
  repo.git('update-ref', 'refs/remotes/origin/main', base);
});

function run(github, which, inputs = {}) {
  repo.git('switch', '-q', '--detach', heads[which]);
  return runAction({ dir: repo.dir, github, payload: pullRequest(base, heads[which]), inputs });
}

const bodies = ({ comments }) => comments.map(({ body }) => body);

test('one comment is posted, left alone while nothing changes, and turned to a pass', async () => {
  const github = await startGitHub();
  await run(github, 'failing');
  await run(github, 'failing');
  expect(bodies(github)).toEqual([expect.stringContaining('wavegate: blocked by 1 finding')]);
  expect(writesTo(github)).toHaveLength(1);

  expect((await run(github, 'passing')).status).toBe(0);
  expect(bodies(github)).toEqual([expect.stringContaining('wavegate: passed')]);
});

test.each([
  ['auto', 'passing', 0],
  ['always', 'passing', 1],
  ['never', 'failing', 0],
])('comment: %s on a %s change posts %i', async (comment, which, posted) => {
  const github = await startGitHub();
  expect((await run(github, which, { comment })).summary).toContain('wavegate: ');
  expect(github.comments).toHaveLength(posted);
});

test.each([
  ['the workflow', WORKFLOW_BOT],
  ['an app', { login: 'frost-ci[bot]', type: 'Bot' }],
  ['a personal token', { login: 'frost-machine', type: 'User' }],
])("the comment of %s is found on page three, past others' copies", async (_name, user) => {
  const others = Array.from({ length: 230 }, (_, index) => ({
    id: index + 1,
    user: index % 2 ? { login: 'visitor', type: 'User' } : { login: 'other[bot]', type: 'Bot' },
    body: `${MARKER}\nA copy.`,
  }));
  const comments = [...others, { id: 231, user, body: `${MARKER}\nEarlier.` }];
  const github = await startGitHub({ comments, user });
  await run(github, 'failing');
  expect(writesTo(github)).toEqual([expect.stringMatching(/^PATCH .*\/231$/)]);
});

test("without GraphQL, the workflow's own comment is still found", async () => {
  const comments = [{ id: 1, user: WORKFLOW_BOT, body: MARKER }];
  const github = await startGitHub({ comments, faults: [{ method: 'POST', status: 404 }] });
  await run(github, 'failing');
  expect(bodies(github)).toEqual([expect.stringContaining('blocked')]);
});

test.each([
  ['the workflow', { id: -2, login: 'forgejo-actions' }],
  ['a personal token', { id: 4, login: 'frost-machine' }],
])('on Gitea and Forgejo, %s keeps one comment and leaves a copy alone', async (_name, user) => {
  const copy = { id: 1, user: { id: 9, login: 'visitor' }, body: `${MARKER}\nA copy.` };
  const github = await startGitHub({ comments: [{ ...copy }], user, isGitea: true });
  await run(github, 'failing');
  await run(github, 'passing');
  expect(bodies(github)).toEqual([copy.body, expect.stringContaining('wavegate: passed')]);
});

test('each key keeps a comment of its own', async () => {
  const github = await startGitHub();
  for (const key of ['web --> app', '', 'web'])
    await run(github, 'failing', { 'comment-key': key });
  await run(github, 'passing', { 'comment-key': 'web' });
  expect(bodies(github)).toEqual([
    expect.stringMatching(/^<!-- wavegate:[^>]* -->\n.*\(web --&gt; app\): blocked/),
    expect.stringContaining('wavegate: blocked'),
    expect.stringContaining('wavegate (web): passed'),
  ]);
});

test('a run that fails replaces the earlier verdict', async () => {
  const github = await startGitHub();
  await run(github, 'passing', { comment: 'always' });
  expect((await run(github, 'passing', { config: 'absent.yml' })).status).toBe(2);
  expect(bodies(github)).toEqual([expect.stringContaining('could not run')]);
});

test.each([
  ['failing', 1],
  ['passing', 0],
])('a read-only token costs a %s change only the comment', async (which, status) => {
  const github = await startGitHub({ readOnly: true });
  const result = await run(github, which, { comment: 'always' });
  expect(result).toMatchObject({ status, summary: expect.stringContaining('wavegate: ') });
  expect(result.log.includes('::error title=')).toBe(status === 1);
  expect(result.log.match(/pull-requests: write/g)).toHaveLength(1);
  expect(writesTo(github)).toHaveLength(1);
});

const soon = { 'retry-after': '0' };

test.each([
  ['a 502 on the list', { method: 'GET', status: 502 }],
  ['a 502 after the comment was posted', { method: 'POST', status: 502, takesEffect: true }],
  ['a 429', { method: 'POST', status: 429, headers: soon }],
  ['a 403 that is a rate limit', { method: 'POST', status: 403, headers: soon }],
])('%s still gives exactly one comment', async (_name, fault) => {
  const github = await startGitHub({ faults: [fault] });
  const { status, log } = await run(github, 'failing');
  expect({ status, faults: github.faults }).toEqual({ status: 1, faults: [] });
  expect(github.comments).toHaveLength(1);
  expect(log).not.toContain('could not comment');
});

test.each([
  ['a lasting outage', { status: 502, headers: soon }, 4],
  ["an hour's rate limit", { status: 429, headers: { 'retry-after': '3600' } }, 1],
])('%s ends the attempts, and leaves the verdict', async (_name, fault, attempts) => {
  const github = await startGitHub({ faults: Array(9).fill({ method: 'GET', ...fault }) });
  const { status, log } = await run(github, 'passing', { comment: 'always' });
  expect({ status, attempts: github.requests.length }).toEqual({ status: 0, attempts });
  expect(log).toMatch(/^::warning::.*GitHub's API failed/m);
});

test.each([
  [403, 'You have exceeded a secondary rate limit', {}, 60],
  [403, 'Limited', { 'x-ratelimit-remaining': '0', 'x-ratelimit-reset': '1030' }, 30],
  [429, 'Too Many Requests', {}, 60],
  [403, 'Resource not accessible', { 'x-ratelimit-remaining': '9' }, undefined],
  [422, 'Validation Failed', {}, undefined],
])('the wait after %i "%s"', (status, message, headers, seconds) => {
  const error = Object.assign(new Error(message), { status, response: { headers } });
  expect(secondsBeforeRetry(error, 1, 1_000_000)).toBe(seconds);
});
