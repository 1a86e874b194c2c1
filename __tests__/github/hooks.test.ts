import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, test } from '@jest/globals';
import { fault, passingRepo } from '../support/action.js';
import { cliBundle } from '../support/cli.js';
import { cleanEnv, tempFolder } from '../support/repo.js';
import { codeBlocksIn } from '../support/workflows.js';

const [prePush, stop] = codeBlocksIn('docs/recipes.md', 'sh').map(({ content }) => content);
const EXECUTABLE = { mode: 0o755 };

function published() {
  const [repo, remote, bin] = [passingRepo(), tempFolder(), tempFolder()];
  repo.git('init', '-q', '--bare', remote);
  repo.git('remote', 'add', 'origin', remote);
  repo.git('push', '-q', 'origin', 'main');
  const launcher = `#!/bin/sh\nexec "${process.execPath}" "${cliBundle}" "$@"\n`;
  writeFileSync(join(bin, 'wavegate'), launcher, EXECUTABLE);
  const env = { ...cleanEnv, PATH: bin + delimiter + cleanEnv.PATH, CLAUDE_PROJECT_DIR: repo.dir };
  const run = (command, args, input) =>
    spawnSync(command, args, { cwd: repo.dir, env, input, encoding: 'utf8' });
  return { repo, run };
}

test('the pre-push recipe stops a fault, and lets new branches and deletions through', () => {
  const { repo, run } = published();
  writeFileSync(join(repo.dir, '.git/hooks/pre-push'), prePush, EXECUTABLE);
  repo.commit({ 'notes.txt': 'frost' });
  expect(run('git', ['push', 'origin', 'HEAD:refs/heads/topic']).status).toBe(0);
  expect(run('git', ['push', 'origin', ':topic']).status).toBe(0);
  repo.commit(fault('mine'));
  const blocked = { status: 1, stdout: expect.stringContaining('mine.md:3') };
  expect(run('git', ['push', 'origin', 'main'])).toMatchObject(blocked);
});

test('the pre-push recipe audits the first push to an empty remote', () => {
  const { repo, run } = published();
  const empty = tempFolder();
  repo.git('init', '-q', '--bare', empty);
  repo.git('remote', 'remove', 'origin');
  writeFileSync(join(repo.dir, '.git/hooks/pre-push'), prePush, EXECUTABLE);
  repo.commit(fault('mine'));
  expect(run('git', ['push', empty, 'main']).stdout).toContain('mine.md:3');
  expect(run('git', ['push', empty, 'main~1:refs/heads/main']).status).toBe(0);
});

test.each(['rebase', 'merge'])(
  "the pre-push recipe does not blame a branch for the trunk's fault after a %s",
  (update) => {
    const { repo, run } = published();
    repo.git('switch', '-qc', 'topic');
    repo.commit({ 'notes.txt': 'frost' });
    repo.git('switch', '-q', 'main');
    repo.commit(fault('theirs'));
    repo.git('push', '-q', 'origin', 'main', 'topic');
    writeFileSync(join(repo.dir, '.git/hooks/pre-push'), prePush, EXECUTABLE);
    repo.git('switch', '-q', 'topic');
    repo.git(update, 'main');
    const passed = { status: 0, stdout: expect.stringContaining('wavegate: passed') };
    expect(run('git', ['push', '--force', 'origin', 'topic'])).toMatchObject(passed);
  },
);

test('the pre-push recipe lets through a branch that shares no history with the trunk', () => {
  const { repo, run } = published();
  writeFileSync(join(repo.dir, '.git/hooks/pre-push'), prePush, EXECUTABLE);
  repo.git('switch', '-q', '--orphan', 'pages');
  repo.commit({ 'index.html': 'frost' });
  expect(run('git', ['push', 'origin', 'pages']).status).toBe(0);
});

test('the stop-hook recipe hands uncommitted faults to the agent, once', () => {
  const { repo, run } = published();
  const hook = (active) => run('sh', ['-c', stop], JSON.stringify({ stop_hook_active: active }));
  expect(hook(false).status).toBe(0);
  repo.write(fault('mine'));
  expect(hook(false)).toMatchObject({ status: 2, stderr: expect.stringContaining('mine.md:3') });
  expect(hook(true).status).toBe(0);
});
