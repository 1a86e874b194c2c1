import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { cleanEnv } from './repo.js';

export const projectRoot = fileURLToPath(new URL('../..', import.meta.url));
const bundles = join(projectRoot, process.env.WAVEGATE_BUNDLES === 'dist' ? 'dist' : 'build');
export const cliBundle = join(bundles, 'cli/index.js');
export const actionBundle = join(bundles, 'action/index.js');

export function wavegate(args, { env = {}, ...options } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [cliBundle, ...args], {
    encoding: 'utf8',
    maxBuffer: 256 * 1024 ** 2,
    env: { ...cleanEnv, ...env },
    ...options,
  });
  return { status, stdout, stderr };
}

/** The JSON report of `check` on a repository or folder, with the exit code as `status`. */
export function check(target, ...flags) {
  const { status, stdout, stderr } = wavegate([
    'check',
    target.dir ?? target,
    '--format',
    'json',
    ...flags,
  ]);
  if (status !== 0 && status !== 1) throw new Error(`check exited ${status}: ${stderr}`);
  return { ...JSON.parse(stdout), status };
}

export function findingsOf(report, rule) {
  return report.findings.filter((finding) => finding.rule === rule);
}

export function blockingRules(report) {
  return [...new Set(report.findings.filter(({ blocking }) => blocking).map(({ rule }) => rule))];
}
