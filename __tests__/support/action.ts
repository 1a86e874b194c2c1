import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { actionBundle } from './cli.js';
import { TOKEN } from './github-stand-in.js';
import { cleanEnv, tempFolder, TestRepo, writeFiles } from './repo.js';

export const NO_COMMIT = '0'.repeat(40);

/** Spawns the bundled Action as a runner would. `github` is the stand-in for the API. */
export async function runAction({
  dir,
  github,
  eventName = 'pull_request',
  payload,
  inputs = {},
  env = {},
}) {
  const temp = writeFiles(tempFolder(), { 'event.json': payload, summary: '', output: '' });
  const given = Object.entries({ token: TOKEN, ...inputs }).map(([name, value]) => [
    `INPUT_${name.toUpperCase()}`,
    value,
  ]);
  const variables = {
    ...cleanEnv,
    ...Object.fromEntries(given),
    GITHUB_API_URL: `${github.url}/api/v3`,
    GITHUB_SERVER_URL: github.url,
    GITHUB_REPOSITORY: 'acme/frost',
    GITHUB_WORKSPACE: dir,
    GITHUB_EVENT_NAME: eventName,
    GITHUB_EVENT_PATH: join(temp, 'event.json'),
    GITHUB_STEP_SUMMARY: join(temp, 'summary'),
    GITHUB_OUTPUT: join(temp, 'output'),
    RUNNER_TEMP: temp,
    ...env,
  };
  const { status, log } = await new Promise((resolve) => {
    execFile(
      process.execPath,
      [actionBundle],
      { cwd: dir, env: variables, maxBuffer: 2 ** 28 },
      (error, stdout, stderr) => resolve({ status: error?.code ?? 0, log: stdout + stderr }),
    );
  });
  const written = readFileSync(join(temp, 'output'), 'utf8').matchAll(
    /^(.+)<<(.+)\n([^]*?)\n\2$/gm,
  );
  const outputs = Object.fromEntries([...written].map(([, name, , value]) => [name, value]));
  const file = outputs['report-file'];
  return {
    status,
    log,
    outputs,
    report: file && JSON.parse(readFileSync(file, 'utf8')),
    summary: readFileSync(join(temp, 'summary'), 'utf8'),
  };
}

export function pullRequest(base, head, more = {}) {
  const tips = { base: { sha: base, ref: 'main' }, head: { sha: head, ref: 'topic' } };
  return { pull_request: { number: 7, body: null, ...tips, ...more } };
}

export function push(branch, before, after, commits = []) {
  return {
    ref: `refs/heads/${branch}`,
    before,
    after,
    commits: commits.map((id) => ({ id })),
    repository: { default_branch: 'main' },
  };
}

/** What actions/checkout leaves by default, less its credentials: one commit, and no branch. */
export function checkout(origin, commit, github, { depth = 1, dir = tempFolder() } = {}) {
  const clone = new TestRepo(dir);
  clone.git('fetch', '-q', `--depth=${depth}`, `file://${origin.dir}`, commit);
  clone.git('checkout', '-q', '--detach', commit);
  clone.git('remote', 'add', 'origin', `${github.url}/acme/frost`);
  return clone;
}

/** A file with one blocking finding, on line 3. */
export function fault(name, folder = '') {
  const path = `${folder}docs/feature/alerts/discuss/${name}.md`;
  return { [path]: `# Notes\n\n<<<<<<< ours\n${name}\n=======\nnone\n>>>>>>> theirs\n` };
}

/** A repository whose one feature passes, below `folder` if that is given. */
export function passingRepo(folder = '') {
  const repo = new TestRepo();
  repo.commit({
    [`${folder}docs/product/vision.md`]: '# Frost watch\n',
    [`${folder}docs/feature/alerts/discuss/story-map.md`]: '# Story map\n',
  });
  return repo;
}

/** The names that `fault` was given, for the findings that block. */
export function blockers({ report }) {
  const paths = report.findings.filter(({ blocking }) => blocking).map(({ path }) => path);
  return paths.map((path) => basename(path, '.md')).sort();
}

/** The lines of a log that a runner would obey. */
export function commandsIn(log) {
  return log.split(/\r\n|\r|\n/).filter((line) => /^\s*::|##\[/.test(line));
}
