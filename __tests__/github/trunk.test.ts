import { expect, test } from '@jest/globals';
import {
  blockers,
  checkout,
  fault,
  NO_COMMIT,
  passingRepo,
  push,
  runAction,
} from '../support/action.js';
import { startGitHub } from '../support/github-stand-in.js';

const ACCEPT = 'chore: move on\n\nWavegate-Accept: The markers are an example. 🙂';
const without = (name) => ({ [Object.keys(fault(name))[0]]: null });

/** A trunk whose `judge` pushes all commits since the last `judge` or `skip`. */
async function startTrunk(forge = {}) {
  const origin = passingRepo();
  const github = await startGitHub({ origin, ...forge });
  let before = origin.git('rev-parse', 'HEAD');
  const skip = (files = {}, message = undefined) => (before = origin.commit(files, message));
  const judge = (files = {}, { message, inputs, env, from = before } = {}) => {
    const payload = push('main', from, skip(files, message));
    const { dir } = checkout(origin, payload.after, github);
    return runAction({ dir, github, eventName: 'push', payload, inputs, env });
  };
  return { origin, github, skip, judge };
}

test.each([
  ['GitHub', false],
  ['Gitea', true],
])('on %s, a skipped push is judged with the next, until it is fixed', async (_name, isGitea) => {
  const { origin, skip, judge } = await startTrunk({ isGitea });
  expect((await judge()).status).toBe(0);
  const passed = origin.git('rev-parse', 'HEAD');
  skip(fault('skipped'));
  const next = await judge();
  expect(blockers(next)).toEqual(['skipped']);
  expect(next.report.base).toBe(passed);
  expect(next.summary).toContain('last commit that this gate passed, with 1 commit of earlier');
  expect(next.summary).toContain('Wavegate-Accept');

  expect((await judge(without('skipped'))).status).toBe(0);
  const fixed = origin.git('rev-parse', 'HEAD');
  expect((await judge()).report.base).toBe(fixed);
});

test("the gate's first run leaves old debt alone, and its own block stays", async () => {
  const { skip, judge } = await startTrunk();
  skip(fault('debt'));
  expect(blockers(await judge(fault('red')))).toEqual(['red']);
  expect(blockers(await judge())).toEqual(['red']);
});

test('a blocked first push is audited again', async () => {
  const { judge } = await startTrunk();
  await judge(fault('first'), { from: NO_COMMIT });
  const next = await judge();
  expect({ base: next.report.base, blockers: blockers(next) }).toEqual({
    base: null,
    blockers: ['first'],
  });
});

test('a run that was cancelled, or could not run, is no pass', async () => {
  const { github, judge } = await startTrunk();
  await judge(fault('cancelled'));
  expect(github.statuses.pop().state).toBe('failure');
  expect((await judge(fault('stopped'), { inputs: { config: 'absent.yml' } })).status).toBe(2);
  expect(github.statuses.at(-1).state).toBe('error');
  expect(blockers(await judge())).toEqual(['cancelled', 'stopped']);
});

test('a waiver moves the trunk on', async () => {
  const { judge } = await startTrunk();
  await judge(fault('red'));
  const ignore = [{ rule: 'gate/conflict-markers', reason: 'They are an example.' }];
  expect((await judge({ '.github/wavegate.yml': { ignore } })).status).toBe(0);
});

test('a trailer accepts what was reported for good, and nothing that came after', async () => {
  const { skip, judge } = await startTrunk();
  await judge(fault('reported'));
  skip(fault('unseen'));
  const accepting = await judge(fault('own'), { message: ACCEPT });
  expect(blockers(accepting)).toEqual(['own', 'unseen']);
  expect(accepting.report.note).toMatch(/accepted by \w+: "The markers are an example/);
  expect(blockers(await judge())).toEqual(['own', 'unseen']);
});

test('under strict, where a waiver blocks, a trailer with a reason still moves on', async () => {
  const { judge } = await startTrunk();
  const inputs = { preset: 'strict' };
  await judge(fault('red'), { inputs });
  expect((await judge({}, { inputs, message: 'chore: x\n\nWavegate-Accept:\nNo' })).status).toBe(1);
  expect((await judge({}, { inputs, message: ACCEPT })).status).toBe(0);
});

test("one gate's pass is not another's", async () => {
  const { judge } = await startTrunk();
  await judge();
  const narrow = { only: 'steps', 'fail-on': 'never' };
  await judge(fault('a'), { inputs: { ...narrow, 'comment-key': 'steps' } });
  await judge(fault('b'), { inputs: narrow, env: { GITHUB_JOB: 'steps' } });
  expect(blockers(await judge())).toEqual(['a', 'b']);
});

test('a trial period marks no commit red, and carries nothing over', async () => {
  const { github, judge } = await startTrunk();
  await judge(fault('tried'), { inputs: { 'fail-on': 'never' } });
  expect(github.statuses.map(({ state }) => state)).not.toContain('failure');
  expect((await judge()).status).toBe(0);
});

test('the search ends 100 commits back, and the report says so', async () => {
  const { origin, skip, judge } = await startTrunk();
  await judge(fault('beyond'));
  skip(fault('within'));
  origin.commitNothing(98);
  skip();
  const last = await judge();
  expect(blockers(last)).toEqual(['within']);
  expect(last.report.note).toContain('none of the 100 commits before this push');
});

test('without the permission a push is judged alone, in one request, and the report says why', async () => {
  const { github, skip, judge } = await startTrunk({ readOnly: true });
  skip(fault('skipped'));
  const { status, report } = await judge();
  expect(status).toBe(0);
  expect(report.note).toMatch(/skipped, cancelled or blocked was left out.*"statuses: write"/);
  expect(github.requests.filter((line) => line.includes('/status'))).toHaveLength(1);
});

test('a pass during an outage does not hide an earlier block', async () => {
  const { github, judge } = await startTrunk();
  await judge(fault('red'));
  github.faults.push({ method: 'GET', status: 429, headers: { 'retry-after': '3600' } });
  expect((await judge()).report.note).toContain("GitHub's API failed");
  expect(blockers(await judge())).toEqual(['red']);
});

test('a base input is obeyed, and marks nothing', async () => {
  const { github, judge } = await startTrunk();
  await judge(fault('red'));
  const marked = github.statuses.length;
  expect((await judge({}, { inputs: { base: 'HEAD~1' } })).status).toBe(0);
  expect(github.statuses).toHaveLength(marked);
});
