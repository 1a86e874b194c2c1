import { splitInlineTests } from '../../../formats/code/definitions.js';
import { declaredTests, fullTitleOf, mayDeclareTests } from '../../code/declared-tests.js';
import { isTestSide } from '../../code/test-side.js';
import type { PlacedTest } from './result-index.js';
import type { Versions } from './versions.js';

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
