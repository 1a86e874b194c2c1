import {
  closeSync,
  type Dirent,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  type Stats,
  statSync,
} from 'node:fs';
import { join, resolve } from 'node:path';
import { StringDecoder } from 'node:string_decoder';
import picomatch from 'picomatch';
import { InputError } from '../errors.js';
import { MAX_FILE_BYTES } from '../repo/content.js';
import { decodeText, sniffEncoding } from '../repo/decode.js';

const REPORTS_IN_FOLDER = '**/*.{xml,trx,json,jsonl,ndjson,tap}';
const NEVER_SEARCHED = new Set(['.git', 'node_modules']);
const CHUNK_BYTES = 64 * 1024;
const SIGNATURE_BYTES = 32;

/**
 * The files on disk that a path, a folder or a glob names below `root`. Reports are mostly
 * git-ignored, so no snapshot lists them. A search follows no link.
 */
export function findReportFiles(root: string, glob: string): string[] {
  const named = resolve(root, glob);
  const stats = statsOf(named);
  if (stats) return stats.isDirectory() ? search(named, REPORTS_IN_FOLDER) : [named];
  const { base, glob: rest } = picomatch.scan(
    process.platform === 'win32' ? glob.replaceAll('\\', '/') : glob,
  );
  return rest === '' ? [] : search(resolve(root, base), rest);
}

export function statsOf(file: string): Stats | undefined {
  try {
    return statSync(file);
  } catch {
    return undefined;
  }
}

function search(start: string, glob: string): string[] {
  const matches = picomatch(glob, { dot: true });
  const deepest = glob.includes('**') ? Infinity : glob.split('/').length;
  const below = (folder: string, depth: number): string[] =>
    entriesOf(join(start, folder)).flatMap((entry) => {
      const path = folder + entry.name;
      if (entry.isFile()) return matches(path) ? [resolve(start, path)] : [];
      const enters = entry.isDirectory() && depth < deepest && !NEVER_SEARCHED.has(entry.name);
      return enters ? below(`${path}/`, depth + 1) : [];
    });
  return below('', 1).sort();
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

/** A file's text, in pieces when it is large, so that XML never stands in memory as a whole. */
export function* chunksOf(file: string): Generator<string> {
  if (statSync(file).size <= MAX_FILE_BYTES) {
    const bytes = readFileSync(file);
    // A test's output may have put a zero byte into a report. Binary formats have one at the start.
    const text =
      decodeText(bytes) ??
      (bytes.subarray(0, SIGNATURE_BYTES).includes(0) ? undefined : bytes.toString());
    if (text === undefined) throw new InputError('it holds binary data, not text');
    yield text;
    return;
  }
  const handle = openSync(file, 'r');
  try {
    const buffer = Buffer.alloc(CHUNK_BYTES);
    let size = readSync(handle, buffer);
    const encoding = sniffEncoding(buffer.subarray(0, size));
    // StringDecoder is much the faster, but knows only one byte order.
    const decoder = new StringDecoder(encoding === 'utf-8' ? 'utf8' : 'utf16le');
    for (; size > 0; size = readSync(handle, buffer)) {
      const bytes = buffer.subarray(0, size);
      yield decoder.write(encoding === 'utf-16be' && size % 2 === 0 ? bytes.swap16() : bytes);
    }
  } finally {
    closeSync(handle);
  }
}
