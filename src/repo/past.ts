import { groupBy, memoize } from '../collections.js';
import { editsOf } from './commit-edits.js';
import { type Git, splitFields } from './git.js';
import type { History, PastPlace } from './history.js';

/** Older deletions are not looked for, so that the cost does not grow with the history. */
const RECENT_COMMITS = 1000;
/** Past this many paths, listing a revision's tree is quicker than looking each one up. */
const MAX_LOOKUPS = 1000;

/** Each path that a recent commit deleted or moved away, with the last commit that did. */
export const deletedFiles = memoize((history: History): ReadonlyMap<string, string> => {
  const commits = history.latest(RECENT_COMMITS);
  const editsBy = editsOf(history, commits, { asFarAsKnown: true });
  const deleted = new Map<string, string>();
  for (const commit of commits.toReversed()) {
    for (const { path, afterId } of editsBy(commit))
      if (afterId === null) deleted.set(path, commit.id);
  }
  return deleted;
});

/** Which of the paths each revision holds, as a file or a folder. One git call answers most. */
export function presenceIn(
  history: History,
  asked: readonly PastPlace[],
): (revision: string, path: string) => boolean {
  const present = new Map<string, Set<string>>();
  for (const [revision, places] of groupBy(asked, ([revision]) => revision))
    if (places.length > MAX_LOOKUPS) present.set(revision, pathsAt(history.git, revision));
  const few = asked.filter(([revision]) => !present.has(revision));
  const objects = history.objectsOf(few);
  for (const [revision, path] of few.filter((_, index) => objects[index] !== null))
    present.set(revision, (present.get(revision) ?? new Set<string>()).add(path));
  return (revision, path) => present.get(revision)?.has(path) ?? false;
}

// A first commit's parent does not exist, and so holds nothing.
function pathsAt(git: Git, revision: string): Set<string> {
  const { stdout } = git.attempt(['ls-tree', '-r', '-t', '-z', '--name-only', revision]);
  return new Set(splitFields(stdout.toString('utf8')));
}
