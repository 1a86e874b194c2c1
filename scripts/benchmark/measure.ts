import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export interface Cost {
  /** User and system time, children included. */
  readonly cpuSeconds: number;
  /** The part of that which Node's children took, mostly git. */
  readonly childSeconds: number;
  /** The peak resident memory of the Node process. */
  readonly megabytes: number;
}

const USAGE_PROBE = fileURLToPath(new URL('usage-probe.cjs', import.meta.url));

// Node cannot ask what its children cost, but the shell's `times` can.
const TIMED = '"$@" >/dev/null; status=$?; times; exit $status';

/** The median cost of running Node with these arguments. */
export function measure(args: readonly string[], cwd: string, runs: number): Cost {
  const costs = Array.from({ length: runs }, () => measureOnce(args, cwd));
  return {
    cpuSeconds: median(costs.map(({ cpuSeconds }) => cpuSeconds)),
    childSeconds: median(costs.map(({ childSeconds }) => childSeconds)),
    megabytes: median(costs.map(({ megabytes }) => megabytes)),
  };
}

function measureOnce(args: readonly string[], cwd: string): Cost {
  const command = [process.execPath, '--require', USAGE_PROBE, ...args];
  const { status, stdout, stderr, output } = spawnSync('bash', ['-c', TIMED, 'bash', ...command], {
    cwd,
    encoding: 'utf8',
    maxBuffer: 1024 ** 3,
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
  });
  // Exit 1 is a verdict; anything else would make a failure to run look fast.
  if (status !== 0 && status !== 1) throw new Error(`node ${args.join(' ')} failed: ${stderr}`);
  const children = [...stdout.matchAll(/(\d+)m(\d+)[.,](\d+)s/g)].slice(-2);
  const seconds = children.map(
    ([, minutes, whole = '', fraction = '']) =>
      Number(minutes) * 60 + Number(`${whole}.${fraction}`),
  );
  const cpuSeconds = seconds.reduce((sum, each) => sum + each);
  const own = JSON.parse(output[3] ?? '') as NodeJS.ResourceUsage;
  return {
    cpuSeconds,
    childSeconds: Math.max(0, cpuSeconds - (own.userCPUTime + own.systemCPUTime) / 1e6),
    megabytes: own.maxRSS / 1024,
  };
}

function median(values: readonly number[]): number {
  return values.toSorted((left, right) => left - right)[values.length >> 1] ?? NaN;
}
