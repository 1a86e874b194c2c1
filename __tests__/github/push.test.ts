import { beforeAll, expect, test } from '@jest/globals';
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

const at = { none: NO_COMMIT, gone: 'b'.repeat(40) };
let origin;

// Each commit adds the fault of its own name.
//   root - m1 - m2 - m3    main
//           |     \
//           t1 - t2 - updated    topic
//           x1    overwritten
beforeAll(() => {
  origin = passingRepo();
  at.root = origin.git('rev-parse', 'HEAD');
  const grow = (...names) => names.forEach((name) => (at[name] = origin.commit(fault(name))));
  grow('m1', 'm2', 'm3');
  origin.git('switch', '-q', '--detach', at.m1);
  grow('x1');
  origin.git('switch', '-qc', 'topic', at.m1);
  grow('t1', 't2');
  origin.git('merge', '-q', '--no-edit', at.m2);
  at.updated = origin.git('rev-parse', 'HEAD');
  origin.git('switch', '-q', '--orphan', 'apart');
  grow('o1');
});

async function run(branch, before, after, listed = [], inputs = {}) {
  const github = await startGitHub({ origin });
  const commits = listed.map((name) => at[name]);
  const result = await runAction({
    dir: checkout(origin, at[after === 'none' ? 'm3' : after], github).dir,
    github,
    eventName: 'push',
    payload: push(branch, at[before], at[after], commits),
    inputs,
  });
  expect(github.comments).toEqual([]);
  return result;
}

test.each([
  ['two commits on main', ['main', 'm1', 'm3'], 'm1', 'so it starts at'],
  ['one more commit on a branch', ['topic', 't1', 't2'], 't1', undefined],
  ['a new branch', ['topic', 'none', 't2'], 'm1', 'the default branch does not have'],
  ['a branch that merges main', ['topic', 't2', 'updated'], 'm2', 'the default branch'],
  ['a branch moved along main', ['release', 'm1', 'm3'], 'm1', undefined],
  ['a new branch with no commit of its own', ['topic', 'none', 'm2'], 'm1', 'no new commit'],
  ['a force push to a branch', ['topic', 'gone', 't2'], 'm1', 'the default branch'],
  ['a force push to main', ['main', 'x1', 'm3'], 'm1', 'rewrites history'],
  ['a force push that rewinds main', ['main', 'm3', 'm2'], 'm1', 'no new commit'],
  ['a force push over a lost commit', ['main', 'gone', 'm3', ['m2', 'm3']], 'm1', 'push lists'],
  ['the same with no commits listed', ['main', 'gone', 'm3'], null, 'audited'],
  ['a force push of other history', ['main', 'o1', 'm1'], null, 'replaces all history'],
  ['a branch with no shared history', ['apart', 'none', 'o1'], null, 'shares no history'],
  ['the first push, of several commits', ['main', 'none', 'm2'], null, 'first push'],
])('%s', async (_name, event, base, note) => {
  const { status, report } = await run(...event);
  expect({ status, base: report.base }).toEqual({ status: 1, base: at[base] ?? null });
  expect(report.note).toEqual(note && expect.stringContaining(note));
});

test('a push answers for all of its commits, and for no older one', async () => {
  expect(blockers(await run('main', 'm1', 'm3'))).toEqual(['m2', 'm3']);
});

test('the first commit of a repository is audited', async () => {
  const { status, report } = await run('main', 'none', 'root');
  expect(status).toBe(0);
  expect(report).toMatchObject({ base: null, features: [{ id: 'alerts' }] });
});

test('deleting a branch passes, and says that nothing was checked', async () => {
  const { status, outputs, summary } = await run('topic', 't2', 'none');
  expect({ status, verdict: outputs.verdict }).toEqual({ status: 0, verdict: 'pass' });
  expect(summary).toContain('this push deletes a ref');
});

test('a base input of all zeros leaves the range to the event', async () => {
  expect(blockers(await run('topic', 'none', 't2', [], { base: NO_COMMIT }))).toEqual(['t1', 't2']);
});
