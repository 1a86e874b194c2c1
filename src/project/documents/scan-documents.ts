import type { Feature } from '../features/features.js';
import type { Parser } from '../project.js';

/** The lines that a scan finds in each of a feature's documents. */
export function scanDocuments(
  { project, files }: Feature,
  scan: Parser<number[]>,
): { path: string; lines: number[] }[] {
  return files
    .filter((path) => path.endsWith('.md'))
    .map((path) => ({ path, lines: project.parse(path, scan) ?? [] }));
}
