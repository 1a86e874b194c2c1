import { copyFileSync, mkdirSync, rmSync, statSync, utimesSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { unique } from '../../collections.js';
import { isInside } from '../../repo/content.js';
import { findReportFiles } from '../report-files.js';
import { realPathOf } from './places.js';
import type { Scratch } from './scratch.js';

/**
 * Clears the places where the copy's run will write its reports, so that an old one cannot pass
 * for the base's. Those outside the copy are the head's reports, and come back afterwards.
 */
export function setReportsAside(scratch: Scratch, root: string, globs: readonly string[]): void {
  const reports = (): string[] =>
    unique(globs.flatMap((glob) => findReportFiles(root, glob)))
      .flatMap((file) => realPathOf(file) ?? [])
      .filter((file) => statSync(file).isFile());
  const isShared = (file: string): boolean => !isInside(scratch.folder, file);
  for (const [index, file] of reports().entries()) {
    if (isShared(file)) {
      const saved = join(scratch.folder, `report-${index}`);
      const { atime, mtime } = statSync(file);
      copyFileSync(file, saved);
      scratch.onRemoval(() => {
        mkdirSync(dirname(file), { recursive: true });
        copyFileSync(saved, file);
        utimesSync(file, atime, mtime);
      });
    }
    rmSync(file, { force: true });
  }
}
