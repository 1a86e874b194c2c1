import { randomBytes, randomInt } from 'node:crypto';
import * as fs from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf, InputError } from '../errors.js';

// A lock is a folder, and each writer puts a ticket in it. Whoever finds only its own ticket writes
// the new content into it and renames it onto the file. That one rename publishes the content and
// frees the lock, and it fails if the ticket was taken away as stale, so no update is ever lost.

const STALE_MS = 10_000;
const PATIENCE_MS = 60_000;
const MOST_PAUSE_MS = 40;
const HOST = encodeURIComponent(hostname());
// Another writer removed the folder or the ticket; Windows says EPERM or EBUSY while it does.
const RACES = new Set(['ENOENT', ...(process.platform === 'win32' ? ['EPERM', 'EBUSY'] : [])]);

/** Replaces a file with what `update` makes of it. `update` reads the file, and may run again. */
export async function updateFile(file: string, update: () => string): Promise<void> {
  const lock = `${file}.lock`;
  const deadline = performance.now() + PATIENCE_MS;
  while (!tryUpdate(file, lock, update)) {
    if (performance.now() > deadline)
      throw new InputError(`${file} stays locked: remove ${lock} if nothing is writing to it`);
    await sleep(randomInt(1, MOST_PAUSE_MS));
  }
}

function tryUpdate(file: string, lock: string, update: () => string): boolean {
  const ticket = join(lock, `${process.pid}@${HOST}@${randomBytes(6).toString('hex')}`);
  try {
    fs.mkdirSync(lock, { recursive: true });
    if (fs.lstatSync(lock).isSymbolicLink()) throw new InputError(`${lock} is a link: remove it`);
    if (liveTickets(lock).length > 0) return false;
    fs.writeFileSync(ticket, '', { flag: 'wx' });
    if (liveTickets(lock).some((other) => other !== ticket)) return false;
    fill(ticket, update(), fs.statSync(file, { throwIfNoEntry: false })?.mode);
    fs.renameSync(ticket, file);
    return true;
  } catch (error) {
    if (RACES.has(codeOf(error) ?? '')) return false;
    throw error;
  } finally {
    fs.rmSync(ticket, { force: true });
    removeIfEmpty(lock);
  }
}

/** Opens with "r+", which does not bring back a ticket that was taken away. */
function fill(ticket: string, text: string, mode: number | undefined): void {
  const descriptor = fs.openSync(ticket, 'r+');
  try {
    fs.writeFileSync(descriptor, text);
    if (mode !== undefined) fs.fchmodSync(descriptor, mode);
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Also clears away the tickets of writers that were killed. */
function liveTickets(lock: string): string[] {
  return fs.readdirSync(lock).flatMap((name) => {
    const [pid, host, nonce] = name.split('@');
    const ticket = join(lock, name);
    const stats = fs.lstatSync(ticket, { throwIfNoEntry: false });
    if (!stats || nonce === undefined) return [];
    const isStale =
      Math.abs(Date.now() - stats.mtimeMs) > STALE_MS || (host === HOST && !isRunning(Number(pid)));
    if (isStale) fs.rmSync(ticket, { force: true });
    return isStale ? [] : [ticket];
  });
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

function removeIfEmpty(lock: string): void {
  try {
    fs.rmdirSync(lock);
  } catch {
    // Another writer has a ticket in it, and will remove it in turn.
  }
}
