import type { Change } from '../../change.js';
import type { CommitEdit } from '../../commits/span.js';
import { readerOf } from '../../commits/step-work.js';

/** One file before and after a change or a commit. A side that is absent is empty. */
export interface Versions {
  readonly path: string;
  readonly before: string;
  readonly after: string;
}

export function versionsAroundChange(
  change: Change,
  wanted: (path: string) => boolean,
): Versions[] {
  const { base, head } = change;
  const files = change.files.filter(({ before, after }) => wanted(after ?? before ?? ''));
  base.snapshot.preload(files.flatMap(({ before }) => before ?? []));
  head.snapshot.preload(files.flatMap(({ after }) => after ?? []));
  return files.map(({ before, after }) => ({
    path: after ?? before ?? '',
    before: base.snapshot.peek(before ?? '') ?? '',
    after: head.snapshot.peek(after ?? '') ?? '',
  }));
}

export function versionsAroundEdits(change: Change, edits: readonly CommitEdit[]): Versions[] {
  const read = readerOf(change, edits);
  return edits.map(({ path, beforeId, afterId }) => ({
    path,
    before: read(beforeId),
    after: read(afterId),
  }));
}
