import { closeSync, mkdirSync, openSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { codeOf, InputError, messageOf } from '../errors.js';

const MOST_BYTES_IN_CHARACTER = 3;

export function wantsColour(): boolean {
  const { NO_COLOR = '', FORCE_COLOR = '', TERM } = process.env;
  if (NO_COLOR !== '') return false;
  if (FORCE_COLOR !== '') return FORCE_COLOR !== '0';
  return process.stdout.isTTY && TERM !== 'dumb';
}

/** Prints the text, or writes it to the file that the user named. A large one comes in pieces. */
export function emit(text: string | Iterable<string>, file?: string): void {
  const pieces = typeof text === 'string' ? [text] : text;
  if (file === undefined) {
    for (const piece of pieces) process.stdout.write(bytesOf(piece));
    return;
  }
  try {
    mkdirSync(dirname(file), { recursive: true });
    const descriptor = openSync(file, 'w');
    for (const piece of pieces) writeFileSync(descriptor, piece);
    closeSync(descriptor);
  } catch (error) {
    throw new InputError(`cannot write ${file}: ${codeOf(error) ?? messageOf(error)}`);
  }
}

/** Twice as fast as `Buffer.from`, which first walks the text to measure it. */
function bytesOf(text: string): Buffer {
  const buffer = Buffer.allocUnsafe(text.length * MOST_BYTES_IN_CHARACTER);
  return buffer.subarray(0, buffer.write(text));
}
