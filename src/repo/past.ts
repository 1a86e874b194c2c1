import { groupBy, memoize, unique } from '../collections.js';
import { editsOf } from './commit-edits.js';
import { asLines, type Git, splitFields } from './git.js';
import type { History } from './history.js';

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
      if (afterId === null) deleted.set(path, commit);
  }
  return deleted;
});

/** Which of the paths each revision holds, as a file or a folder. One git call answers most. */
export function presenceIn(
  { git }: History,
  asked: readonly (readonly [revision: string, path: string])[],
): (revision: string, path: string) => boolean {
  const nameOf = (revision: string, path: string): string => `${revision}:./${path}`;
  const crowded = [...groupBy(asked, ([revision]) => revision)].filter(
    ([, pairs]) => pairs.length > MAX_LOOKUPS,
  );
  const trees = new Map(crowded.map(([revision]) => [revision, pathsAt(git, revision)]));
  const names = unique(
    asked.filter(([revision]) => !trees.has(revision)).map((pair) => nameOf(...pair)),
  ).filter((name) => !name.includes('\n'));
  const answers =
    names.length === 0
      ? []
      : git.text(['cat-file', '--batch-check'], { input: asLines(names) }).split('\n');
  const present = new Set(
    names.filter((_, index) => /^[0-9a-f]+ \w+ \d+$/.test(answers[index] ?? '')),
  );
  return (revision, path) => trees.get(revision)?.has(path) ?? present.has(nameOf(revision, path));
}

// A first commit's parent does not exist, and so holds nothing.
function pathsAt(git: Git, revision: string): Set<string> {
  const { stdout } = git.attempt(['ls-tree', '-r', '-t', '-z', '--name-only', revision]);
  return new Set(splitFields(stdout.toString('utf8')));
}
