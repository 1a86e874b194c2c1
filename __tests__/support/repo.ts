import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { devNull, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll } from '@jest/globals';

const folders = [];
afterAll(() => {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
});

/** Keeps the machine's own git configuration and CI variables out of the tests. */
export const cleanEnv = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) =>
        !/^(GIT_|GITHUB_|GH_|INPUT_|RUNNER_|ACTIONS_|FORCE_COLOR|NO_COLOR|JEST_)/.test(name),
    ),
  ),
  GIT_CONFIG_GLOBAL: devNull,
  GIT_CONFIG_NOSYSTEM: '1',
};

export function tempFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'wavegate-test-')));
  folders.push(folder);
  return folder;
}

/** A null content deletes the file or folder; an object is written as JSON. */
export function writeFiles(dir, files) {
  for (const [path, content] of Object.entries(files)) {
    const file = join(dir, path);
    if (content === null) {
      rmSync(file, { recursive: true });
      continue;
    }
    mkdirSync(dirname(file), { recursive: true });
    const isText = typeof content === 'string' || Buffer.isBuffer(content);
    writeFileSync(file, isText ? content : JSON.stringify(content, null, 2));
  }
  return dir;
}

/** A real git repository on branch main, removed after the test file. */
export class TestRepo {
  dir;
  /** Commits are dated a minute apart from here, unless given a date. */
  clock = Date.parse('2026-03-02T12:00:17Z');

  constructor(dir = tempFolder()) {
    this.dir = dir;
    this.git('init', '-q', '-b', 'main');
  }

  git(...args) {
    const date = new Date(this.clock).toISOString();
    const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com'];
    return execFileSync('git', [...identity, ...args], {
      cwd: this.dir,
      encoding: 'utf8',
      stdio: 'pipe',
      env: { ...cleanEnv, GIT_AUTHOR_DATE: date, GIT_COMMITTER_DATE: date },
    }).trim();
  }

  write(files) {
    writeFiles(this.dir, files);
    return this;
  }

  /** Returns the commit's id. */
  commit(files = {}, message = 'chore: update', date = undefined) {
    this.write(files);
    this.clock = date === undefined ? this.clock + 60_000 : Date.parse(date);
    this.git('add', '-A');
    this.git('commit', '-q', '--allow-empty', '-m', message);
    return this.git('rev-parse', 'HEAD');
  }

  /** Adds empty commits to main, in one git call. */
  commitNothing(count) {
    const commits = Array.from({ length: count }, (_, index) => {
      const committer = `Test <test@example.com> ${(this.clock += 60_000) / 1000} +0000`;
      const parent = index === 0 ? `from ${this.git('rev-parse', 'main')}\n` : '';
      return `commit refs/heads/main\ncommitter ${committer}\ndata 6\nchore\n${parent}\n`;
    });
    const options = { cwd: this.dir, env: cleanEnv, input: commits.join('') };
    execFileSync('git', ['fast-import', '--quiet'], options);
  }
}
