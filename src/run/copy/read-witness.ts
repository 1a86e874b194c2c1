import { utimesSync } from 'node:fs';
import { entryAt } from '../../repo/content.js';

const LONG_AGO = new Date('2001-01-01T00:00:00Z');

/**
 * Returns a function that tells whether anything has since read one of the files. It backdates
 * their access times, which even a `relatime` mount then renews. Under `noatime` it says no.
 */
export function watchReads(files: readonly string[]): () => boolean {
  const watched = files.filter((file) => {
    const entry = entryAt(file);
    if (entry?.isFile()) utimesSync(file, LONG_AGO, entry.mtime);
    return entry?.isFile();
  });
  return () => watched.some((file) => (entryAt(file)?.atime ?? LONG_AGO) > LONG_AGO);
}
