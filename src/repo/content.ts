import { lstatSync, readFileSync, readlinkSync, realpathSync, type Stats } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';
import { memoizeByValue } from '../collections.js';
import { codeOf, messageOf } from '../errors.js';
import { decodeText } from './decode.js';

export const MAX_FILE_BYTES = 8 * 1024 ** 2;

/** A file's text, or why there is none. */
export type Content = { readonly text: string } | { readonly problem: string };

export const TOO_LARGE: Content = {
  problem: `it is larger than the limit of ${MAX_FILE_BYTES / 1024 ** 2} MiB`,
};

export const BINARY = 'it holds binary data, not text';

export function contentOf(bytes: Buffer): Content {
  const text = decodeText(bytes);
  return text === undefined ? { problem: BINARY } : { text };
}

export function isInside(folder: string, path: string): boolean {
  const steps = relative(folder, path);
  return steps !== '..' && !steps.startsWith(`..${sep}`) && !isAbsolute(steps);
}

/** Does not follow a link. Undefined where nothing is. */
export function entryAt(path: string): Stats | undefined {
  try {
    return lstatSync(path);
  } catch {
    return undefined;
  }
}

/** Reads a file below `root`, a real path. A link yields its target's name, as it does in git. */
export function readFromDisk(root: string, path: string): Content {
  return diskReader(root)(path);
}

/** Like `readFromDisk`, for many files: it resolves each folder once. */
export function diskReader(root: string): (path: string) => Content {
  const realFolder = memoizeByValue((folder: string) => {
    const real = realpathSync.native(join(root, folder));
    return isInside(root, real) ? real : undefined;
  });
  return (path) => {
    try {
      const folder = realFolder(dirname(path));
      if (folder === undefined) return { problem: 'a link leads it outside the repository' };
      const file = folder + sep + basename(path);
      const stats = lstatSync(file);
      if (stats.isSymbolicLink()) return { text: readlinkSync(file) };
      if (!stats.isFile()) return { problem: 'it is not a regular file' };
      return stats.size > MAX_FILE_BYTES ? TOO_LARGE : contentOf(readFileSync(file));
    } catch (error) {
      return { problem: `the system reports ${codeOf(error) ?? messageOf(error)}` };
    }
  };
}
