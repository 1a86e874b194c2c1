import { groupBy, unique } from '../../collections.js';
import { type Marker, MARKER_WORD, markersIn } from '../../formats/code/scaffold-markers.js';
import { editsChangingCount } from '../../repo/commit-edits.js';
import type { Commit } from '../../repo/history.js';
import { writersOf } from '../../repo/line-origins.js';
import { roleOf } from '../code/file-roles.js';
import { featureOfCommit } from '../commits/named-feature.js';
import { inOrder, pathsChangedBy, type Span } from '../commits/span.js';
import { featureIdAt } from '../features/features.js';
import type { Project } from '../project.js';
import { featureOfTest } from '../scenarios/acceptance.js';
import type { Scaffold } from './scaffolds.js';

/** Where a marker came from. */
export interface Origin {
  /** Undefined for a marker that is not committed. */
  readonly commit: Commit | undefined;
  /** The features that the commit names, or else those whose documents and tests it edits. */
  readonly featureIds: readonly string[];
}

interface Traced<Each extends Marker = Marker> {
  readonly marker: Each;
  readonly commit: Commit | undefined;
}

/** Traces markers through the history of their files. Pass all the markers of each file. */
export function originsOf(span: Span, scaffolds: readonly Scaffold[]): Map<Scaffold, Origin> {
  const { project } = span;
  const { history } = project;
  const oldest = span.commits.at(-1);
  if (!history || !oldest || scaffolds.length === 0) return new Map();
  const byPath = groupBy(scaffolds, ({ path }) => path);
  const paths = [...byPath.keys()];
  const atStart = history.objectsAt([oldest.id], paths);
  const editsBy = editsChangingCount(history, span.commits.slice(0, -1), paths, MARKER_WORD);
  const edits = [
    ...paths.map((path, at) => ({ path, afterId: atStart[at] ?? null, commit: oldest })),
    ...inOrder(span, editsBy, (path) => byPath.has(path)),
  ];
  history.blobs.load(edits.flatMap(({ afterId }) => afterId ?? []));
  const past = new Map<string, Traced[]>();
  for (const { path, afterId, commit } of edits) {
    const text = afterId === null ? '' : (history.textOf(afterId) ?? '');
    past.set(path, carryOver(past.get(path) ?? [], markersIn(text, path), commit));
  }
  const traced = [...byPath].flatMap(([path, live]) =>
    carryOver(past.get(path) ?? [], live, undefined),
  );
  const commits = unique(traced.flatMap(({ commit }) => commit ?? [])).filter(
    // A span that is cut short says nothing of who wrote what it begins with.
    (commit) => commit !== oldest || commit.parents.length === 0,
  );
  const pathsOf = pathsChangedBy(project, commits);
  const owners = new Map(commits.map((each) => [each, featureIdsOf(project, each, pathsOf(each))]));
  return new Map(
    traced.map(({ marker, commit }) => [
      marker,
      { commit, featureIds: (commit && owners.get(commit)) ?? [] },
    ]),
  );
}

/** Traces any lines to the commits that wrote them. */
export function lineOriginsOf<Line extends Scaffold>(
  span: Span,
  lines: readonly Line[],
): Map<Line, Origin> {
  const { project, commits } = span;
  if (!project.history) return new Map();
  // Stubs all read alike, so an earlier line of the same text was most likely another's.
  const writers = writersOf(project.history, commits, lines, 'last');
  const ids = new Set(writers.values());
  const byId = new Map(
    commits.flatMap((commit) => (ids.has(commit.id) ? [[commit.id, commit]] : [])),
  );
  const pathsOf = pathsChangedBy(project, [...byId.values()]);
  return new Map(
    lines.map((line): [Line, Origin] => {
      const commit = byId.get(writers.get(line) ?? '');
      if (commit)
        return [line, { commit, featureIds: featureIdsOf(project, commit, pathsOf(commit)) }];
      // A line that no commit of the span wrote is older than the span, or is not committed.
      const isOlder = project.beforeChange?.peek(line.path)?.includes(line.text) ?? false;
      return [line, { commit: isOlder ? commits.at(-1) : undefined, featureIds: [] }];
    }),
  );
}

/** A marker keeps the origin of an earlier one with its text, or of one that it rewords. */
function carryOver<Each extends Marker>(
  before: readonly Traced[],
  after: readonly Each[],
  commit: Commit | undefined,
): Traced<Each>[] {
  const unmatched = groupBy(before.toReversed(), ({ marker }) => marker.text);
  const same = after.map(({ text }) => unmatched.get(text)?.pop());
  // A commit that changes the count may as well have replaced a marker, so only the tree rewords.
  const reworded = commit ? [] : [...unmatched.values()].flat();
  return after.map((marker, index) => ({
    marker,
    commit: (same[index] ?? reworded.pop() ?? { commit }).commit,
  }));
}

function featureIdsOf(project: Project, commit: Commit, paths: readonly string[]): string[] {
  const named = featureOfCommit(project, commit);
  if (named) return [named.id];
  const ownerAt = (path: string): string | undefined =>
    featureIdAt(project, path) ??
    (roleOf(path) === 'test' ? featureOfTest(project, path)?.id : undefined);
  return unique(paths.flatMap((path) => ownerAt(path) ?? []));
}
