import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { actionBundle } from './cli.js';
import { cleanEnv, tempFolder, writeFiles } from './repo.js';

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
  const given = Object.entries({ token: 'test-token', ...inputs }).map(([name, value]) => [
    `INPUT_${name.toUpperCase()}`,
    value,
  ]);
  const variables = {
    ...cleanEnv,
    ...Object.fromEntries(given),
    GITHUB_API_URL: github.url,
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
  return { status, log, outputs, summary: readFileSync(join(temp, 'summary'), 'utf8') };
}

export function pullRequest(base, head) {
  return {
    pull_request: {
      number: 7,
      base: { sha: base, ref: 'main' },
      head: { sha: head, ref: 'topic' },
    },
  };
}
