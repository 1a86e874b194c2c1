import { memoize } from '../collections.js';
import { asLines, type Git, gitFailure, literally } from './git.js';
import type { Commit, History } from './history.js';
import { type FileEdit, parseEdits, RAW_DIFF } from './tree-edits.js';

const LEAST_STRIDE = 64;
const SPARE_STRIDES = 3;
// Past this, the paths might not fit on a command line.
const MAX_PATHSPEC_LENGTH = 24_000;

type Identified = Pick<Commit, 'id'>;
export type EditsOfCommit = (commit: Identified) => readonly FileEdit[];

const knownEdits = memoize<Git, Map<string, readonly FileEdit[]>>(() => new Map());

/**
 * What each commit changed against its parent. A merge changes nothing of its own. A partial clone
 * may be unable to fetch an old tree; `asFarAsKnown` then answers for the commits listed before it.
 */
export function editsOf(
  history: History | null,
  commits: readonly Identified[],
  { asFarAsKnown = false } = {},
): EditsOfCommit {
  if (!history) return () => [];
  const known = knownEdits(history.git);
  const unread = idsOf(commits).filter((id) => !known.has(id));
  if (unread.length > 0) {
    const result = history.git.attempt(diffEach(history), { input: asLines(unread) });
    if (!result.ok && !asFarAsKnown) throw gitFailure(diffEach(history), result);
    const edits = parseEdits(result.stdout);
    for (const id of unread) if (result.ok || edits.has(id)) known.set(id, edits.get(id) ?? []);
  }
  return ({ id }) => known.get(id) ?? [];
}

/** The edits to some files that change how often a text occurs. It may return more than those. */
export function editsChangingCount(
  history: History,
  commits: readonly Commit[],
  paths: readonly string[],
  text: string,
): EditsOfCommit {
  const editors = mayEdit(history, commits, paths);
  if (editors.length === 0) return () => [];
  const pathspecs = paths.join().length > MAX_PATHSPEC_LENGTH ? [] : literally(paths);
  const args = [...diffEach(history), '--no-textconv', `-S${text}`, '--', ...pathspecs];
  const counted = history.git.attempt(args, { input: asLines(idsOf(editors)) });
  // Counting needs every version of the files, which a partial clone may lack.
  if (!counted.ok) return editsOf(history, editors);
  const edits = parseEdits(counted.stdout);
  return ({ id }) => edits.get(id) ?? [];
}

/** At least the commits that edited one of these files since it was last created. */
export function mayEdit(
  history: History,
  commits: readonly Commit[],
  paths: readonly string[],
): Commit[] {
  const known = knownEdits(history.git);
  const [wanted, uncreated] = [new Set(paths), new Set(paths)];
  const [editors, unread]: [Commit[], Commit[]] = [[], []];
  for (const commit of commits) {
    const edits = known.get(commit.id)?.filter(({ path }) => wanted.has(path));
    if (edits?.length) editors.push(commit);
    else if (!edits && uncreated.size > 0) unread.push(commit);
    for (const { path, beforeId } of edits ?? []) if (beforeId === null) uncreated.delete(path);
  }
  const kept = new Set([...editors, ...sinceFirstSeen(history, unread, paths)]);
  return commits.filter((commit) => kept.has(commit));
}

export function idsOf(commits: readonly Identified[]): string[] {
  return commits.map(({ id }) => id);
}

/** Samples a long history, to leave out the years before any of the paths existed. */
export function sinceFirstSeen(
  history: History,
  commits: readonly Commit[],
  paths: readonly string[],
): readonly Commit[] {
  const stride = Math.max(LEAST_STRIDE, 8 * paths.length);
  if (commits.length < 8 * stride) return commits;
  let kept: readonly Commit[] = [];
  let probes = commits.filter((_, index) => index % stride === 0);
  // Samples can miss a short branch, so the parents of what is kept are asked as well.
  for (;;) {
    const hit = history.objectsAt(idsOf(probes), paths).findLastIndex((object) => object !== null);
    const oldest = probes[Math.floor(hit / paths.length)];
    if (!oldest && kept.length > 0) return kept;
    kept = commits.slice(0, (oldest ? commits.indexOf(oldest) : 0) + SPARE_STRIDES * stride);
    const parents = new Set(kept.flatMap((commit) => commit.parents));
    probes = commits.slice(kept.length).filter(({ id }) => parents.has(id));
  }
}

/** A shallow clone shows its oldest commit without a parent, and so as adding every file. */
function diffEach({ shallow }: History): string[] {
  return [...RAW_DIFF, '--stdin', ...(shallow ? [] : ['--root'])];
}
