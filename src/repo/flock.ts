import { spawnSync } from 'node:child_process';
import { closeSync, constants, openSync } from 'node:fs';
import { codeOf, InputError } from '../errors.js';

// Node has no flock. The lock belongs to the open file and not to the process that took it, so a
// program can take it on a descriptor that it inherits. It then lasts until we close ours, or die.
const LOCKERS: readonly (readonly [program: string, ...args: string[]])[] = [
  ['flock', '-x', '3'],
  ['perl', '-e', 'open(F, "+<&=3") && flock(F, 2) or exit 1'],
  ['python3', '-I', '-c', 'import fcntl; fcntl.flock(3, fcntl.LOCK_EX)'],
];

/**
 * Opens a file for writing, under an exclusive flock. Undefined where that cannot be had: the file
 * is missing or read-only, or the system has no such lock.
 */
export function openLocked(file: string, patienceMs: number): number | undefined {
  const descriptor = process.platform === 'win32' ? undefined : tryOpen(file);
  if (descriptor === undefined) return undefined;
  for (const [program, ...args] of LOCKERS) {
    const { status, error } = spawnSync(program, args, {
      stdio: ['ignore', 'ignore', 'ignore', descriptor],
      timeout: patienceMs,
    });
    if (status === 0) return descriptor;
    if (codeOf(error) !== 'ETIMEDOUT') continue;
    closeSync(descriptor);
    throw new InputError(`${file} stays locked by another program`);
  }
  closeSync(descriptor);
  return undefined;
}

function tryOpen(file: string): number | undefined {
  try {
    return openSync(file, constants.O_RDWR | constants.O_NOFOLLOW);
  } catch {
    return undefined;
  }
}
