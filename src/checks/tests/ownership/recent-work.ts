import { groupBy, memoize } from '../../../collections.js';
import { roleOf } from '../../../project/file-roles.js';
import { recentHistoryOf } from '../../../project/span.js';
import { editsOf } from '../../../repo/commit-edits.js';
import type { Commit } from '../../../repo/history.js';
import type { FileEdit } from '../../../repo/tree-edits.js';
import type { Context } from '../../rule.js';

export interface PastCommit {
  readonly commit: Commit;
  /** 0 for the newest commit. */
  readonly age: number;
  readonly edits: readonly FileEdit[];
}

export interface RecentWork {
  /** Newest first. */
  readonly commitsEditing: (path: string) => readonly PastCommit[];
  /** The age of a file's last edit: below 0 if it is not committed, infinite if it is not recent. */
  readonly ageOf: (path: string) => number;
  /** The age of the last edit that could alter what the product does. */
  readonly ageOfProduct: number;
}

const UNCOMMITTED = -1;

/** What the newest commits and the work tree edited, and in which order. It costs two git calls. */
export const recentWorkOf = memoize(({ project, change }: Context): RecentWork => {
  const { commits } = recentHistoryOf(project);
  const editsById = editsOf(
    project.history,
    commits.map(({ id }) => id),
  );
  const past = commits.map((commit, age) => ({
    commit,
    age,
    edits: editsById(commit.id),
  }));
  const byPath = groupBy(
    past.flatMap((each) => each.edits.map(({ path }) => ({ path, each }))),
    ({ path }) => path,
  );
  const ageOf = (path: string): number => {
    const age = byPath.get(path)?.[0]?.each.age ?? Infinity;
    const isInWorkTree = change?.paths.has(path) === true && age >= change.commits.length;
    return isInWorkTree ? UNCOMMITTED : age;
  };
  // A new file that is neither committed nor code is most likely what the test run left.
  const edited = [...(change?.paths ?? [])].filter(
    (path) => roleOf(path) === 'production' || change?.pathBefore(path) !== null,
  );
  return {
    commitsEditing: (path) => byPath.get(path)?.map(({ each }) => each) ?? [],
    ageOf,
    ageOfProduct: [...byPath.keys(), ...edited]
      .filter(mayAlterProduct)
      .reduce((least, path) => Math.min(least, ageOf(path)), Infinity),
  };
});

/** Code, manifests and data do; documents, tests and the dotted folders of tools do not. */
function mayAlterProduct(path: string): boolean {
  const role = roleOf(path);
  return role === 'production' || (role === 'other' && !path.startsWith('.'));
}
