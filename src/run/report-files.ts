import { existsSync, readdirSync } from 'node:fs';
import { resolve } from 'node:path';
import picomatch from 'picomatch';

/** The files on disk that a glob names. Reports are mostly git-ignored, so no snapshot lists them. */
export function findReportFiles(root: string, glob: string): string[] {
  const { base, glob: rest } = picomatch.scan(glob);
  const start = resolve(root, base);
  if (!existsSync(start)) return [];
  if (rest === '') return [start];
  const matches = picomatch(rest, { dot: true });
  return readdirSync(start, { recursive: true, encoding: 'utf8' })
    .filter((path) => matches(path))
    .map((path) => resolve(start, path))
    .sort();
}
