import { groupBy, memoize } from '../../collections.js';
import { editsOf, type EditsOfCommit, idsOf, sinceFirstSeen } from '../../repo/commit-edits.js';
import type { Commit } from '../../repo/history.js';
import { writersOf, type WrittenLine } from '../../repo/line-origins.js';
import type { FileEdit } from '../../repo/tree-edits.js';
import type { Change } from '../change.js';
import { featureIdAt } from '../features/features.js';
import type { Project } from '../project.js';

/** The commits to judge, with the tree that they lead to: those of a change, or all of them. */
export interface Span {
  readonly project: Project;
  /** Null unless the commits are those of a change. */
  readonly change: Change | null;
  /** Newest first. */
  readonly commits: readonly Commit[];
}

export interface CommitEdit extends FileEdit {
  readonly commit: Commit;
}

export const wholeHistoryOf = memoize((project: Project): Span => ({
  project,
  change: null,
  commits: project.history?.since(null) ?? [],
}));

export const spanOfChange = memoize((change: Change): Span => ({
  project: change.head,
  change,
  commits: change.commits,
}));

const RECENT_COMMITS = 200;

/** The newest commits, in which a search mostly ends without a walk of the whole history. */
export const recentHistoryOf = memoize((project: Project): Span => ({
  project,
  change: null,
  commits: project.history?.log([`--max-count=${RECENT_COMMITS}`]) ?? [],
}));

/** A history that reaches back to before these folders existed, and mostly no further. */
export function historyCovering(project: Project, folders: readonly string[]): Span {
  const recent = recentHistoryOf(project);
  const inside = new Set(recent.commits.map(({ id }) => id));
  const edge = recent.commits.filter(({ parents }) => parents.some((id) => !inside.has(id)));
  const older = project.history?.objectsAt(idsOf(edge), folders);
  return older?.some((object) => object !== null) ? wholeHistoryOf(project) : recent;
}

export function spanOf({ project, change }: Pick<Span, 'project' | 'change'>): Span {
  return change ? spanOfChange(change) : wholeHistoryOf(project);
}

const positionsIn = memoize(
  ({ commits }: Span) => new Map(commits.map(({ id }, index) => [id, commits.length - index])),
);

/** Grows with each commit of the span, from 1; 0 for a commit before it. */
export function positionIn(span: Span, commit: Commit): number {
  return positionsIn(span).get(commit.id) ?? 0;
}

/** The edits of the span's commits that are wanted, oldest first. */
export function inOrder(
  span: Span,
  editsBy: EditsOfCommit,
  isWanted: (path: string) => boolean,
): CommitEdit[] {
  const edits: CommitEdit[] = [];
  for (const commit of span.commits.toReversed()) {
    for (const edit of editsBy(commit)) if (isWanted(edit.path)) edits.push({ ...edit, commit });
  }
  return edits;
}

/** The commits since the method's folders appeared are read whole, once, for every rule. */
const editsByFeature = memoize((span: Span) => {
  const { project, change, commits } = span;
  const { history, config } = project;
  const folders = [...project.featureRoots, config.folders.evolution].map((each) => `${each}/`);
  const read = change || !history ? commits : sinceFirstSeen(history, commits, folders);
  const editsBy = editsOf(history, read);
  const isWanted = (path: string): boolean => folders.some((folder) => path.startsWith(folder));
  return groupBy(inOrder(span, editsBy, isWanted), ({ path }) => featureIdAt(project, path));
});

/** The commit that first wrote each line of the method's documents. */
export function firstWritersIn<Line extends WrittenLine>(
  span: Span,
  lines: readonly Line[],
): Map<Line, string> {
  const { history } = span.project;
  if (!history) return new Map();
  // With every commit's edits known, git is only asked about those that edit the files.
  editsByFeature(span);
  return writersOf(history, span.commits, lines, 'first');
}

/** The edits to a feature's folder, oldest first. */
export function folderEditsIn(span: Span, featureId: string): readonly CommitEdit[] {
  return editsByFeature(span).get(featureId) ?? [];
}

const editsOutsideFeatures = memoize((span: Span) =>
  groupBy(editsByFeature(span).get(undefined) ?? [], ({ path }) => path),
);

/** The commit that first wrote an evolution document. */
export function commitOfRecord(span: Span, path: string): Commit | undefined {
  return editsOutsideFeatures(span).get(path)?.[0]?.commit;
}

/** The ids of the feature folders that the span edits, deleted ones among them. */
export function editedFeatureIds(span: Span): string[] {
  return [...editsByFeature(span).keys()].filter((id) => id !== undefined);
}

/** The paths that each of these commits changed. It costs one git call, so ask for all at once. */
export function pathsChangedBy(
  { history }: Project,
  commits: readonly Commit[],
): (commit: Commit) => string[] {
  const editsBy = editsOf(history, commits);
  return (commit) => editsBy(commit).map(({ path }) => path);
}
