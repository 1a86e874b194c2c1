import { randomBytes, randomInt } from 'node:crypto';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf, InputError } from '../errors.js';
import { openLocked } from './flock.js';
import * as fs from 'node:fs';

// There are two locks. nWave's tool takes a flock on the file, which it opens first and rewrites in
// place. A rename would leave it writing to a file that is gone, so under a flock we write in place too.
//
// The other lock works everywhere: a folder, in which each writer puts a ticket. Whoever finds only
// its own ticket may write. Without a flock, it fills the ticket and renames it onto the file, which
// fails if the ticket was taken away as stale, so no update is ever lost.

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
  const existed = fs.existsSync(file);
  const locked = openLocked(file, PATIENCE_MS);
  try {
    fs.mkdirSync(lock, { recursive: true });
    if (fs.lstatSync(lock).isSymbolicLink()) throw new InputError(`${lock} is a link: remove it`);
    if (liveTickets(lock).length > 0) return false;
    fs.writeFileSync(ticket, '', { flag: 'wx' });
    if (liveTickets(lock).some((other) => other !== ticket)) return false;
    if (locked !== undefined) {
      // A writer without a flock may have replaced the file while we waited.
      if (fs.fstatSync(locked).ino !== fs.statSync(file).ino) return false;
      overwrite(locked, Buffer.from(update()));
      return true;
    }
    fill(ticket, update(), fs.statSync(file, { throwIfNoEntry: false })?.mode);
    if (!existed) return create(file, ticket);
    fs.renameSync(ticket, file);
    return true;
  } catch (error) {
    if (RACES.has(codeOf(error) ?? '')) return false;
    throw error;
  } finally {
    fs.rmSync(ticket, { force: true });
    removeIfEmpty(lock);
    if (locked !== undefined) fs.closeSync(locked);
  }
}

/** Grows the file with blanks first, so that a full disk fails before any content is touched. */
function overwrite(descriptor: number, content: Buffer): void {
  const { size } = fs.fstatSync(descriptor);
  try {
    writeAt(descriptor, Buffer.alloc(Math.max(0, content.length - size), ' '), size);
  } catch (error) {
    fs.ftruncateSync(descriptor, size);
    throw error;
  }
  writeAt(descriptor, content, 0);
  fs.ftruncateSync(descriptor, content.length);
  fs.fsyncSync(descriptor);
}

function writeAt(descriptor: number, bytes: Buffer, position: number): void {
  for (let done = 0; done < bytes.length;)
    done += fs.writeSync(descriptor, bytes, done, bytes.length - done, position + done);
}

/** False if another writer made the file first: a link, unlike a rename, replaces nothing. */
function create(file: string, ticket: string): boolean {
  try {
    fs.linkSync(ticket, file);
  } catch (error) {
    if (codeOf(error) === 'EEXIST') return false;
    fs.renameSync(ticket, file);
  }
  return true;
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
