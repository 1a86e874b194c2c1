import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { INTERRUPTS } from '../process-tree.js';

export interface Scratch {
  readonly folder: string;
  /** Adds something to undo before the folder goes. */
  readonly onRemoval: (undo: () => void) => void;
}

/** Lends a temporary folder, and removes it after success, failure or an interrupt. */
export async function withScratch<Result>(
  use: (scratch: Scratch) => Promise<Result>,
): Promise<Result> {
  const folder = realpathSync.native(mkdtempSync(join(tmpdir(), 'wavegate-run-')));
  const undos: (() => void)[] = [];
  const remove = (): void => {
    try {
      for (const undo of undos.splice(0)) undo();
    } finally {
      rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
      process.off('exit', remove);
      for (const signal of INTERRUPTS) process.off(signal, interrupt);
    }
  };
  // The command's own listener goes first, and ends the processes that still write here.
  const interrupt = (signal: NodeJS.Signals): void => {
    queueMicrotask(() => {
      remove();
      process.kill(process.pid, signal);
    });
  };
  process.on('exit', remove);
  for (const signal of INTERRUPTS) process.on(signal, interrupt);
  try {
    return await use({ folder, onRemoval: (undo) => undos.push(undo) });
  } finally {
    // A signal that came during synchronous work is only heard on the next turn.
    await nextTurn();
    remove();
  }
}
