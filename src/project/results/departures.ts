import { memoize, once } from '../../collections.js';
import type { Change } from '../change.js';
import { sourceEditsOf } from '../code/edits/source-edits.js';
import { shelfOf } from '../code/shelves.js';
import { sourcesOf, type TestSource } from '../code/test-sources.js';
import type { ClassifiedTest, TestEvidence } from './classified-test.js';
import type { Departure, Place } from './ledger-entry.js';

export interface Gone {
  readonly how: Departure;
  readonly place: Place;
}

const STILL_WRITTEN = new Set<Departure>(['skipped', 'not-run', 'renamed', 'commented']);

export function isStillWritten({ how }: Gone): boolean {
  return STILL_WRITTEN.has(how);
}

/**
 * Tells from the source why a test of the base has no result at the head, or is skipped there.
 * Undefined means that its checks live on in other tests.
 */
export function departureFinder(
  change: Change,
  head: TestEvidence,
): (before: ClassifiedTest, skipped: ClassifiedTest | undefined) => Gone | undefined {
  const edits = sourceEditsOf(change);
  const running = head.tests.filter((test) => test.class !== 'skipped');
  const filesRun = once(() => new Set(running.map(({ file }) => file)));
  const hasRun = memoize((source: TestSource): boolean =>
    running.some(
      (test) =>
        (test.file === undefined ||
          test.file === source.path ||
          source.path.endsWith('.feature')) &&
        sourcesOf(change.head, test).includes(source),
    ),
  );

  const withoutSource = ({ file, group }: ClassifiedTest): Gone => {
    const path = file === undefined ? null : change.pathAfter(file);
    const place = { path: path ?? file ?? null, line: null };
    if (path === null) return { how: 'deleted', place };
    // With its title computed, only a whole file that falls silent is certain.
    const isSilent = !group && !filesRun().has(path) && !filesRun().has(undefined);
    if (!isSilent) return { how: change.paths.has(path) ? 'deleted' : 'case-dropped', place };
    const isSame = change.base.snapshot.peek(file ?? '') === change.head.snapshot.peek(path);
    return { how: isSame ? 'not-run' : 'deleted', place };
  };

  return (before, skipped) => {
    const sources = sourcesOf(change.base, before);
    const kept = sources.flatMap((source) => edits.after(source) ?? []);
    const standing = kept.find((source) => !hasRun(source));
    const place = placeOf(standing ?? kept[0] ?? skipped ?? before);
    if (skipped) return { how: 'skipped', place };
    if (head.endedSuites?.some((suite) => before.name.startsWith(`${suite} › `)))
      return { how: 'after-panic', place };
    if (sources.length === 0) return withoutSource(before);

    const removed = sources.find((source) => !edits.after(source));
    if (removed) {
      const shelf = shelfOf(change, removed);
      if (shelf) return { how: shelf.how, place: placeOf(shelf) };
      const path = change.pathAfter(removed.path) ?? removed.path;
      return edits.isSplitUp(removed) ? undefined : { how: 'deleted', place: { path, line: null } };
    }
    if (!standing) return { how: 'case-dropped', place };
    // A scenario's text may stay as a document when the code that ran it is retired.
    const { file = standing.path } = before;
    const lostItsRunner = standing.path.endsWith('.feature') && change.pathAfter(file) === null;
    if (lostItsRunner && !file.endsWith('.feature')) return { how: 'deleted', place };
    return { how: standing.skipped ? 'skipped' : 'not-run', place };
  };
}

export function placeOf({ path, line }: Place): Place {
  return { path, line };
}
