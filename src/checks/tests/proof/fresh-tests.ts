import { splitInlineTests } from '../../../formats/code/definitions.js';
import type { Change } from '../../../project/change.js';
import { declaredTests, fullTitleOf, mayDeclareTests } from '../../../project/declared-tests.js';
import type { CommitEdit } from '../../../project/span.js';
import { readerOf } from '../../../project/step-work.js';
import { isTestSide } from '../../../project/test-side.js';
import type { PlacedTest } from './result-index.js';

/** One file before and after a change or a commit. A side that is absent is empty. */
interface Versions {
  readonly path: string;
  readonly before: string;
  readonly after: string;
}

export function versionsIn(change: Change, wanted: (path: string) => boolean): Versions[] {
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

export function versionsOf(change: Change, edits: readonly CommitEdit[]): Versions[] {
  const read = readerOf(change, edits);
  return edits.map(({ path, beforeId, afterId }) => ({
    path,
    before: read(beforeId),
    after: read(afterId),
  }));
}

/** The tests that run after the edits and did not before: added, or no longer skipped. */
export function freshTests(files: readonly Versions[]): PlacedTest[] {
  const running = (text: string, path: string): PlacedTest[] =>
    declaredTests(text, path).flatMap((test) => (test.skipped ? [] : { ...test, path }));
  const sources = files.filter(({ path }) => mayDeclareTests(path));
  // A test that only moves out of a file that goes is not fresh.
  const moved = new Set(
    sources.flatMap(({ path, before, after }) =>
      after === '' ? running(before, path).map(fullTitleOf) : [],
    ),
  );
  return sources.flatMap(({ path, before, after }) => {
    const old = new Set(running(before, path).map(fullTitleOf));
    return running(after, path).filter(
      (test) => !old.has(fullTitleOf(test)) && !moved.has(fullTitleOf(test)),
    );
  });
}

/** Whether the edit changes tests inside a production file, which go back to the base with it. */
export function editsInlineTests({ path, before, after }: Versions): boolean {
  if (!path.endsWith('.rs') || isTestSide(path)) return false;
  const [was, now] = [before, after].map((text) => splitInlineTests(text, path).tests);
  return now !== '' && now !== was;
}
