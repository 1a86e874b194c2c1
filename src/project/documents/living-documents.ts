import { memoize } from '../../collections.js';
import { type Page, parsePage } from '../../formats/documents/references.js';
import type { Project } from '../project.js';
import { architectureDocumentsOf, guidesOf } from './overview-files.js';

export interface Document {
  readonly page: Page;
  readonly path: string;
  /** A guide speaks of today. An architecture document also speaks of plans and of the past. */
  readonly isGuide: boolean;
}

const MAX_LINES_AWAY = 2;
const MAX_LINES_TO_HEADING = 60;
const STARTS_BLOCK = /^\s{0,12}(?:$|[|#]|[-*+] |\d{1,3}[.)] )/;

/** The documents that are meant to stay true. A link to another of them is read once. */
export const documentsOf = memoize((project: Project): readonly Document[] => {
  const guides = guidesOf(project);
  const paths = [...guides, ...architectureDocumentsOf(project)].filter(
    (path) => project.snapshot.entries.get(path)?.kind === 'file',
  );
  project.snapshot.preload(paths);
  return paths.flatMap((path) => {
    const page = project.parse(path, parsePage);
    return page ? [{ page, path, isGuide: guides.includes(path) }] : [];
  });
});

/** The words around a line: its row, or the nearby lines of its paragraph or list item. */
export function passageAt({ page: { prose } }: Document, line: number): string {
  let [start, end] = [line - 1, line];
  while (start > 0 && line - 1 - start < MAX_LINES_AWAY && !STARTS_BLOCK.test(prose[start] ?? ''))
    start--;
  while (end - line < MAX_LINES_AWAY && !STARTS_BLOCK.test(prose[end] ?? '')) end++;
  return prose.slice(start, end).join(' ');
}

export function headingAt({ page: { prose } }: Document, line: number): string {
  return (
    prose
      .slice(Math.max(0, line - MAX_LINES_TO_HEADING), line)
      .findLast((text) => text.startsWith('#')) ?? ''
  );
}
