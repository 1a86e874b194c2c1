import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { fault } from '../support/action.js';
import { alertsRepo } from '../support/alerts-feature.js';
import { projectRoot, wavegate } from '../support/cli.js';
import { tempFolder, TestRepo } from '../support/repo.js';
import { shop, WRONG_TAX } from '../support/shop.js';

/** Calls the hook as Claude Code does, and returns its answer. */
function hook(dir, event, fields) {
  const input = {
    session_id: 'abc123',
    transcript_path: join(dir, 'transcript.jsonl'),
    cwd: dir,
    permission_mode: 'default',
    hook_event_name: event,
    ...fields,
  };
  const { status, stdout } = wavegate(['hook', 'claude'], {
    input: JSON.stringify(input),
    env: { CLAUDE_PROJECT_DIR: dir },
  });
  expect(status).toBe(0);
  return stdout === '' ? {} : JSON.parse(stdout);
}
const start = ({ dir }, source = 'startup') => hook(dir, 'SessionStart', { source });
const stop = ({ dir }, isActive = false) => hook(dir, 'Stop', { stop_hook_active: isActive });
const pathOf = (name) => Object.keys(fault(name))[0];

test('all that the agent did is judged: committed, pushed or neither', () => {
  const repo = alertsRepo('design');
  repo.git('branch', '-M', 'develop');
  repo.commit(fault('old'));
  expect(start(repo)).toEqual({});
  expect(stop(repo)).toEqual({});
  repo.git('update-ref', 'refs/remotes/origin/develop', repo.commit(fault('pushed')));
  repo.commit(fault('committed'));
  start(repo, 'compact');
  const { decision, reason } = stop(repo.write(fault('edited')));
  expect(decision).toBe('block');
  expect(reason.match(/\w+(?=\.md:)/g)).toEqual(['committed', 'edited', 'pushed']);
  expect(reason.split('\n')).toHaveLength(5);
});

test("uncommitted work and branches from before the session are not the agent's", () => {
  const repo = alertsRepo('design');
  repo.git('switch', '-qc', 'other');
  repo.commit(fault('theirs'));
  repo.git('switch', '-q', 'main');
  start(repo.write(fault('draft')));
  repo.git('switch', '-q', 'other');
  expect(stop(repo)).toEqual({});
});

test('it hands the same finding back once a turn, and new ones three times', () => {
  const repo = alertsRepo('design');
  start(repo);
  expect(stop(repo.write(fault('a'))).decision).toBe('block');
  expect(stop(repo, true)).toEqual({ systemMessage: expect.stringContaining(pathOf('a')) });
  expect(stop(repo).decision).toBe('block');
  const decisions = ['b', 'c', 'd', 'e'].map(
    (name) => stop(repo.write(fault(name)), true).decision,
  );
  expect(decisions).toEqual(['block', 'block', undefined, undefined]);
});

test('without a record of the start it finds a base, and blocks once', () => {
  const repo = alertsRepo('design').write(fault('a'));
  expect([stop(repo).decision, stop(repo, true).decision]).toEqual(['block', undefined]);
});

test('a repository with no commit at the start is judged whole', () => {
  const repo = new TestRepo();
  start(repo);
  repo.commit({ 'docs/feature/alerts/deliver/roadmap.json': '{' });
  repo.commit();
  expect(stop(repo).reason).toContain('steps/invalid-file');
});

test("it runs the tests that git's settings name", () => {
  const repo = shop();
  repo.git('config', 'wavegate.test-command', 'node --test');
  start(repo);
  expect(stop(repo.write(WRONG_TAX)).reason).toContain('tests/regression');
});

test('it never traps the agent when the gate cannot run', () => {
  const repo = alertsRepo('design');
  start(repo);
  repo.write({ '.github/wavegate.yml': 'preset: [' });
  expect(stop(repo)).toEqual({ systemMessage: expect.stringContaining('wavegate.yml') });
  const { status, stdout } = wavegate(['hook', 'claude'], { input: 'no JSON', cwd: repo.dir });
  expect([status, Object.keys(JSON.parse(stdout))]).toEqual([0, ['systemMessage']]);
});

test('it is silent outside git, and in a project without the method', () => {
  expect(stop({ dir: tempFolder() })).toEqual({});
  expect(stop(shop().write({ 'README.md': '<<<<<<< a\nx\n=======\ny\n>>>>>>> b\n' }))).toEqual({});
});

test('the marketplace leads to a plugin of this version, whose hooks call its own bundle', () => {
  const json = (path) => JSON.parse(readFileSync(join(projectRoot, path), 'utf8'));
  const [{ source }] = json('.claude-plugin/marketplace.json').plugins;
  expect(json('plugin/.claude-plugin/plugin.json').version).toBe(json('package.json').version);
  const { hooks } = json('plugin/hooks/hooks.json');
  for (const event of ['SessionStart', 'Stop']) {
    const command = hooks[event][0].hooks[0].command.replace('${CLAUDE_PLUGIN_ROOT}', source);
    expect(command).toBe(`node "./${json('package.json').bin.wavegate}" hook claude`);
  }
});
