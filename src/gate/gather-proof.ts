import type { TestEvidence } from '../checks/tests/evidence.js';
import type { NoRun, ProofEvidence } from '../checks/tests/proof/evidence.js';
import { codeOf, InputError, messageOf } from '../errors.js';
import type { Change } from '../project/change.js';
import { roleOf } from '../project/file-roles.js';
import { isInstalled, isTestSide } from '../project/test-side.js';
import type { Repository } from '../repo/repository.js';
import { withScratch } from '../run/copy/scratch.js';
import { excerpt } from '../wording.js';
import { runOverBase } from './base-run.js';
import type { Host } from './host.js';
import type { GateOptions } from './options.js';
import type { Workspace } from './workspace.js';

/** Runs the change's tests once more, over the base's production code. */
export async function gatherProof(
  { repository, view: { change } }: Workspace,
  options: GateOptions,
  host: Host,
  atHead: TestEvidence | null,
): Promise<ProofEvidence | null> {
  if (!options.proveRed) return null;
  const inconclusive = (reason: string): NoRun => ({ status: 'inconclusive', reason });
  if (!change || !repository) return inconclusive('there is no base to run the tests over');
  const judged = [...change.paths].filter(
    (path) => !isInstalled(path) && roleOf(path) !== 'document',
  );
  if (judged.every(isTestSide))
    return { status: 'not-needed', reason: 'the change edits no production code' };
  if (!isCheckedOut(repository, change, judged))
    return inconclusive('the tests ran in a work tree that is not the head; check the head out');
  if (!atHead?.tests.some((test) => test.class === 'green'))
    return inconclusive('no test passes at the head');
  try {
    return await withScratch((scratch) => runOverBase(scratch, repository, change, options, host));
  } catch (error) {
    // A full disk or a missing blob costs the proof, and not the other checks.
    if (!(error instanceof InputError) && codeOf(error) === undefined) throw error;
    return inconclusive(`the copy could not be made: ${excerpt(messageOf(error))}`);
  }
}

/** Whether the work tree holds the change, as it does in a pull request's merge commit too. */
function isCheckedOut(repository: Repository, { head }: Change, paths: readonly string[]): boolean {
  const { commit } = head.snapshot;
  if (commit === null) return true;
  const current = repository.findCommit('HEAD') ?? null;
  const isMergeOfHead = repository.findCommit('HEAD^2') === commit;
  const expected =
    isMergeOfHead && current !== null ? repository.snapshotOf(current) : head.snapshot;
  const onDisk = repository.workTree(current);
  return paths.every(
    (path) =>
      onDisk.has(path) === expected.has(path) &&
      (onDisk.idOf(path) === expected.idOf(path) || onDisk.peek(path) === expected.peek(path)),
  );
}
