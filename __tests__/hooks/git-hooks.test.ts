import { spawnSync } from 'node:child_process';
import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { parse } from 'yaml';
import { fault, passingRepo } from '../support/action.js';
import { check, projectRoot, wavegate } from '../support/cli.js';
import { cleanEnv, tempFolder } from '../support/repo.js';

const HOOK = '.git/hooks/pre-push';
const SETTINGS = '.claude/settings.local.json';
const install = (repo) => wavegate(['init', repo.dir, '--hooks']);
const read = (repo, path) => readFileSync(join(repo.dir, path), 'utf8');
const pushes = (repo, ...refs) =>
  spawnSync('git', ['push', 'origin', ...refs], { cwd: repo.dir, env: cleanEnv }).status === 0;

function withRemote(repo = passingRepo()) {
  const remote = tempFolder();
  spawnSync('git', ['init', '--bare', '-q', remote], { env: cleanEnv });
  repo.git('remote', 'add', 'origin', remote);
  return repo;
}

describe('the pre-push hook', () => {
  test('stops a fault, and lets its fix, new branches and deletions through', () => {
    const repo = withRemote();
    install(repo);
    expect(pushes(repo, 'main')).toBe(true);
    repo.commit(fault('mine'));
    expect(pushes(repo, 'main')).toBe(false);
    repo.commit({ [Object.keys(fault('mine'))[0]]: null });
    expect([pushes(repo, 'main'), pushes(repo, 'main:topic'), pushes(repo, ':topic')]).toEqual([
      true,
      true,
      true,
    ]);
  });

  test('audits the first push', () => {
    const repo = withRemote();
    repo.commit(fault('first'));
    install(repo);
    expect(pushes(repo, 'main')).toBe(false);
  });

  test.each(['rebase', 'merge'])(
    "does not blame a branch for the trunk's fault after a %s",
    (how) => {
      const repo = withRemote();
      repo.git('switch', '-qc', 'topic');
      repo.commit({ 'a.txt': 'a' });
      pushes(repo, 'topic');
      repo.git('switch', '-q', 'main');
      repo.commit(fault('theirs'));
      pushes(repo, 'main');
      repo.git('switch', '-q', 'topic');
      repo.git(how, 'main');
      install(repo);
      expect(pushes(repo, '+topic')).toBe(true);
    },
  );

  test.each([
    ['a shell script', '#!/bin/sh\ncat > seen.txt\nexit 1\n'],
    [
      'another program',
      "#!/usr/bin/env node\nconst fs = require('fs');\nfs.writeFileSync('seen.txt', fs.readFileSync(0));\nprocess.exit(1);\n",
    ],
  ])('keeps %s that was there, with its input and its say', (_, script) => {
    const repo = withRemote().write({ [HOOK]: script });
    chmodSync(join(repo.dir, HOOK), 0o755);
    install(repo);
    expect(pushes(repo, 'main')).toBe(false);
    expect(read(repo, 'seen.txt')).toMatch(/^refs\/heads\/main \w+ refs\/heads\/main 0+\n$/);
  });
});

describe('init --hooks', () => {
  test('keeps other settings and hooks, and changes nothing the second time', () => {
    const theirs = { hooks: [{ type: 'command', command: 'make lint' }] };
    const repo = passingRepo().write({ [SETTINGS]: { model: 'opus', hooks: { Stop: [theirs] } } });
    expect(install(repo).status).toBe(0);
    const first = [read(repo, SETTINGS), read(repo, HOOK)];
    const ours = { hooks: [{ command: expect.stringMatching(/ hook claude$/) }] };
    expect(JSON.parse(first[0])).toMatchObject({
      model: 'opus',
      hooks: { SessionStart: [ours], Stop: [theirs, ours] },
    });
    install(repo);
    expect([read(repo, SETTINGS), read(repo, HOOK)]).toEqual(first);
  });

  test.each(['{"hooks": ', '{"hooks": {"Stop": "make lint"}}'])(
    'leaves the settings %s as they are',
    (text) => {
      const repo = passingRepo().write({ [SETTINGS]: text });
      expect(install(repo)).toMatchObject({ status: 2, stderr: expect.stringContaining(SETTINGS) });
      expect(read(repo, SETTINGS)).toBe(text);
    },
  );

  test('does not touch hooks that other repositories share', () => {
    const repo = passingRepo();
    repo.git('config', 'core.hooksPath', tempFolder());
    expect(install(repo)).toMatchObject({ status: 2, stderr: expect.stringContaining('shared') });
  });
});

test('each entry of the pre-commit manifest stops a fault', () => {
  const entries = parse(readFileSync(join(projectRoot, '.pre-commit-hooks.yaml'), 'utf8'));
  const repo = passingRepo();
  const statuses = () =>
    entries.map(
      ({ entry }) =>
        wavegate(entry.split(' ').slice(1), { cwd: repo.dir, env: { PRE_COMMIT: '1' } }).status,
    );
  repo.write(fault('mine'));
  expect(statuses()).toEqual([1, 0]);
  repo.commit();
  expect(statuses()).toEqual([0, 1]);
});

describe('--base auto', () => {
  const baseOf = (repo) => check(repo, '--base', 'auto').base;

  test.each(['main', 'develop'])('on a branch is where it left %s', (trunk) => {
    const repo = passingRepo();
    repo.git('branch', '-M', trunk);
    const fork = repo.commit();
    repo.git('switch', '-qc', 'topic');
    repo.commit();
    repo.commit();
    expect(baseOf(repo)).toBe(fork);
  });

  test('on the trunk is what was last pushed', () => {
    const repo = withRemote();
    const pushed = repo.commit();
    pushes(repo, 'main');
    repo.commit();
    repo.commit();
    expect(baseOf(repo)).toBe(pushed);
  });

  test('with no remote is the uncommitted work, or else the last commit', () => {
    const repo = passingRepo();
    const [earlier, last] = [repo.commit(), repo.commit()];
    expect(baseOf(repo)).toBe(earlier);
    expect(baseOf(repo.write({ 'a.txt': 'a' }))).toBe(last);
  });
});
