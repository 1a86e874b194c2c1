import { InputError } from '../errors.js';
import { type ChangedFile, changedFiles } from './changed-files.js';
import type { Commit, History } from './history.js';
import { AUTO_BASE, automaticBase } from './own-work.js';
import type { Repository } from './repository.js';
import type { Snapshot } from './snapshot.js';
import { folderSnapshot } from './work-tree-snapshot.js';

/** A tree and the commits that lead to it; there are none outside git or before a first commit. */
export interface Revision {
  readonly snapshot: Snapshot;
  readonly history: History | null;
}

export interface Range {
  readonly head: Revision;
  /** Null in an audit. */
  readonly since: {
    readonly base: Revision;
    readonly files: readonly ChangedFile[];
    readonly commits: readonly Commit[];
  } | null;
}

export interface Refs {
  readonly base: string | null;
  readonly head: string | null;
}

const FETCH_ALL = 'fetch all history (git fetch --unshallow, or fetch-depth: 0)';

export function openRange(root: string, repository: Repository | undefined, refs: Refs): Range {
  if (!repository) {
    if (refs.base !== null || refs.head !== null) {
      throw new InputError(`--base and --head need a git repository, and ${root} is none`);
    }
    return { head: { snapshot: folderSnapshot(root), history: null }, since: null };
  }
  const tip =
    refs.head === null ? (repository.findCommit('HEAD') ?? null) : repository.resolve(refs.head);
  const head: Revision = {
    snapshot:
      refs.head === null || tip === null ? repository.workTree(tip) : repository.snapshotOf(tip),
    history: tip === null ? null : repository.historyOf(tip),
  };
  const isAuto = refs.base === AUTO_BASE && repository.findCommit(AUTO_BASE) === undefined;
  const hasEdits = (): boolean =>
    tip !== null &&
    changedFiles(repository.git, repository.snapshotOf(tip), head.snapshot).length > 0;
  const base = isAuto ? tip && automaticBase(repository, tip, hasEdits) : refs.base;
  return { head, since: base === null ? null : openBase(repository, base, head) };
}

function openBase(repository: Repository, ref: string, head: Revision): Range['since'] {
  const named = repository.resolve(ref);
  const start = head.history ? repository.mergeBase(named, head.history.tip) : undefined;
  if (start === undefined || !head.history) {
    const hint = repository.shallow ? ` in this shallow clone: ${FETCH_ALL}` : '';
    throw new InputError(`"${ref}" shares no history with the head${hint}`);
  }
  const commits = head.history.since(start);
  // A shallow clone shows its oldest commits without parents, and git lists no further.
  if (repository.shallow && commits.some((commit) => commit.parents.length === 0)) {
    throw new InputError(`this shallow clone lacks commits after "${ref}": ${FETCH_ALL}`);
  }
  const snapshot = repository.snapshotOf(start);
  return {
    base: { snapshot, history: repository.historyOf(start) },
    files: changedFiles(repository.git, snapshot, head.snapshot),
    commits,
  };
}
