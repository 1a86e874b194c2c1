import { spawnSync } from 'node:child_process';
import { groupBy } from '../collections.js';

export const INTERRUPTS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export interface Watch {
  readonly timedOut: () => boolean;
  /** Call when the command has ended. */
  readonly stop: () => void;
}

/** Ends a command and all that it started, at its time limit or when this process is told to end. */
export function watchProcess(pid: number, timeoutSeconds: number): Watch {
  let timedOut = false;
  const timer = setTimeout(() => {
    timedOut = true;
    killTree(pid);
  }, timeoutSeconds * 1000);
  const onExit = (): void => {
    killTree(pid);
  };
  const onSignal = (signal: NodeJS.Signals): void => {
    killTree(pid);
    stop();
    // A listener replaces the default, which is to end; another listener will see to that itself.
    if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
  };
  const stop = (): void => {
    clearTimeout(timer);
    process.off('exit', onExit);
    for (const signal of INTERRUPTS) process.off(signal, onSignal);
  };
  process.on('exit', onExit);
  for (const signal of INTERRUPTS) process.prependListener(signal, onSignal);
  return { timedOut: () => timedOut, stop };
}

/** `pid` leads a process group. A descendant that started a group of its own is ended too. */
function killTree(pid: number): void {
  if (process.platform === 'win32') {
    spawnSync('taskkill', ['/pid', String(pid), '/t', '/f']);
    return;
  }
  for (const target of [-pid, ...descendantsOf(pid).flatMap((one) => [-one, one])]) {
    try {
      process.kill(target, 'SIGKILL');
    } catch {
      // It has ended already, or it leads no group.
    }
  }
}

function descendantsOf(pid: number): number[] {
  const listing = spawnSync('ps', ['-A', '-o', 'pid=', '-o', 'ppid='], { encoding: 'utf8' });
  if (listing.status !== 0) return [];
  const rows = listing.stdout.split('\n').map((row) => row.trim().split(/\s+/).map(Number));
  const children = groupBy(rows, ([, parent]) => parent);
  const family = new Set([pid]);
  for (const member of family) {
    for (const [child] of children.get(member) ?? []) if (child) family.add(child);
  }
  return [...family].slice(1);
}
