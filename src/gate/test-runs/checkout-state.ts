import type { Change } from '../../project/change.js';
import { roleOf } from '../../project/code/file-roles.js';
import { isInstalled, isProductionCode, isTestSide } from '../../project/code/test-side.js';
import type { Repository } from '../../repo/repository.js';
import type { Snapshot } from '../../repo/snapshot.js';

export const NOT_CHECKED_OUT =
  'the tests ran in a work tree that is not the head; check the head out';

/** The paths of a change that can alter what a test does. */
export function pathsThatRun({ paths }: Change): string[] {
  return [...paths].filter((path) => !isInstalled(path) && roleOf(path) !== 'document');
}

/** Whether the work tree holds the change, as it does in a pull request's merge commit too. */
export function isCheckedOut(repository: Repository, change: Change): boolean {
  const { snapshot } = change.head;
  if (snapshot.commit === null) return true;
  const current = repository.findCommit('HEAD') ?? null;
  const isMergeOfHead = repository.findCommit('HEAD^2') === snapshot.commit;
  const expected = isMergeOfHead && current !== null ? repository.snapshotOf(current) : snapshot;
  const onDisk = repository.workTree(current);
  return pathsThatRun(change).every((path) => isSame(path, onDisk, expected));
}

/**
 * The commit that is checked out, if the tests are about to meet exactly that. Reports and the
 * untracked by-products of earlier steps make no difference.
 */
export function commitOnDisk(
  repository: Repository,
  head: Snapshot,
  isReport: (path: string) => boolean,
): string | undefined {
  const commit = repository.findCommit('HEAD');
  if (commit === undefined) return undefined;
  const onDisk = head.commit === null ? head : repository.workTree(commit);
  const committed = repository.snapshotOf(commit);
  const isForeign = (path: string): boolean =>
    !committed.has(path) && !isInstalled(path) && (isProductionCode(path) || isTestSide(path));
  const differences = [
    ...committed.paths.filter((path) => !isSame(path, onDisk, committed)),
    ...onDisk.paths.filter(isForeign),
  ];
  return differences.every(isReport) ? commit : undefined;
}

function isSame(path: string, one: Snapshot, other: Snapshot): boolean {
  if (one.has(path) !== other.has(path)) return false;
  if (one.entries.get(path)?.id === other.entries.get(path)?.id) return true;
  return one.peek(path) !== undefined && one.peek(path) === other.peek(path);
}
