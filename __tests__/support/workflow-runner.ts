import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import picomatch from 'picomatch';
import { parse } from 'yaml';
import { pullRequest, push, runAction } from './action.js';
import { GIT_LOGIN, TOKEN } from './github-stand-in.js';
import { cleanEnv, tempFolder } from './repo.js';
import { readProjectFile } from './workflows.js';

const execute = promisify(execFile);
const DEFAULTS = Object.fromEntries(
  Object.entries(parse(readProjectFile('action.yml')).inputs).map(([name, input]) => [
    name,
    input.default ?? '',
  ]),
);

/** What GitHub sends, and the commit that it runs on, when `topic` is proposed for or lands on main. */
export function eventOf(name, origin) {
  const [base, head] = ['main', 'topic'].map((branch) => origin.git('rev-parse', branch));
  const tree = origin.git('merge-tree', '--write-tree', base, head);
  const merge = origin.git('commit-tree', tree, '-p', base, '-p', head, '-m', 'Merge topic');
  const queue = 'refs/heads/gh-readonly-queue/main/pr-7';
  const [ref, sha, payload] = {
    pull_request: ['refs/pull/7/merge', merge, pullRequest(base, head)],
    pull_request_target: ['refs/heads/main', base, pullRequest(base, head)],
    merge_group: [queue, merge, { merge_group: { base_sha: base, head_sha: merge } }],
    push: ['refs/heads/main', merge, push('main', base, merge)],
    workflow_dispatch: ['refs/heads/main', base, {}],
    schedule: ['refs/heads/main', merge, {}],
  }[name];
  origin.git('update-ref', ref, sha);
  return { name, ref, sha, payload };
}

/**
 * Runs a workflow's jobs in order, each in an empty folder, and gives one result for each. It knows
 * only the syntax and the actions that the manual and `wavegate init` use, and throws on others.
 */
export async function runWorkflow(text, { event, github, env = {} }) {
  const { on, jobs } = parse(text);
  if (on !== event.name && !(event.name in on)) throw new Error(`no trigger for ${event.name}`);
  const artifacts = new Map();
  const results = [];
  for (const [id, job] of Object.entries(jobs)) {
    const needed = results.filter((result) => result.id === job.needs);
    if (!isDue(job, needed)) continue;
    const [[key, values] = ['', ['']]] = Object.entries(job.strategy?.matrix ?? {});
    for (const value of values) {
      const result = { id, dir: tempFolder(), failed: false, log: '', gate: undefined };
      const written = JSON.stringify(job.steps).replaceAll(`\${{ matrix.${key} }}`, value);
      for (const step of JSON.parse(written)) {
        if (isDue(step, [result])) await runStep(step, result, { event, github, env, artifacts });
      }
      results.push(result);
    }
  }
  return results;
}

function isDue({ if: condition }, earlier) {
  return condition === 'always()' || earlier.every(({ failed }) => !failed);
}

async function runStep(step, job, { event, github, env, artifacts }) {
  const { dir } = job;
  const given = step.with ?? {};
  const action = step.uses?.split('@')[0];
  if (action === undefined) {
    const options = {
      cwd: join(dir, step['working-directory'] ?? ''),
      env: { ...cleanEnv, ...env },
    };
    const ended = await execute('sh', ['-ec', step.run], options).catch((error) => error);
    job.failed ||= 'code' in ended;
    job.log += ended.stdout + ended.stderr;
  } else if (action === 'actions/checkout') {
    await checkOut(dir, event, github, given);
  } else if (action === 'actions/upload-artifact') {
    if (existsSync(join(dir, given.path))) artifacts.set(given.name, join(dir, given.path));
  } else if (action === 'actions/download-artifact') {
    for (const [name, folder] of artifacts) {
      const target = join(dir, given.path, given['merge-multiple'] ? '' : name);
      mkdirSync(target, { recursive: true });
      if (picomatch.isMatch(name, given.pattern)) cpSync(folder, target, { recursive: true });
    }
  } else if (action === 'github/codeql-action/upload-sarif') {
    job.failed ||= !existsSync(join(dir, given.sarif_file));
  } else if (action.endsWith('/wavegate')) {
    const inputs = { ...DEFAULTS, token: TOKEN, ...given };
    const { name: eventName, payload } = event;
    job.gate = await runAction({ dir, github, eventName, payload, inputs, env });
    job.failed ||= job.gate.status !== 0;
  } else if (!action.includes('/setup-')) {
    throw new Error(`no stand-in for ${action}`);
  }
}

/** Leaves the refs, depth and credentials that actions/checkout does. */
async function checkOut(dir, { ref, sha }, github, given) {
  const git = (...args) => execute('git', args, { cwd: dir, env: cleanEnv });
  const header = `http.${github.url}/.extraheader`;
  const branch = /^refs\/heads\/(.+)/.exec(ref)?.[1];
  const tracking = `refs/remotes/${branch ? `origin/${branch}` : ref.slice('refs/'.length)}`;
  const commit = `+${sha}:${tracking}`;
  const allRefs = ['+refs/heads/*:refs/remotes/origin/*', '+refs/tags/*:refs/tags/*'];
  const wanted =
    given['fetch-depth'] === 0 ? [...allRefs, ...(branch ? [] : [commit])] : ['--depth=1', commit];
  await git('init');
  await git('remote', 'add', 'origin', `${github.url}/acme/frost`);
  await git('config', header, `AUTHORIZATION: basic ${GIT_LOGIN}`);
  await git('fetch', '--no-tags', 'origin', ...wanted);
  await git('checkout', '--force', ...(branch ? ['-B', branch] : []), tracking);
  if (given['persist-credentials'] === false) await git('config', '--unset', header);
}
