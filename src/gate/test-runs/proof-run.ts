import { isTestSide } from '../../project/code/test-side.js';
import type { TestEvidence } from '../../project/results/classified-test.js';
import type { NoRun, ProofEvidence } from '../../project/results/proof/evidence.js';
import { ran } from '../../project/results/runs.js';
import type { Workspace } from '../workspace.js';
import { isCheckedOut, NOT_CHECKED_OUT, pathsThatRun } from './checkout-state.js';
import type { CopyRunner } from './copy-run.js';

/** The change's tests over the base's production code, where that can prove anything. */
export async function gatherProof(
  { repository, view: { change } }: Workspace,
  atHead: TestEvidence,
  runInCopy: CopyRunner,
): Promise<ProofEvidence> {
  const inconclusive = (reason: string): NoRun => ({ status: 'inconclusive', reason });
  if (!change || !repository) return inconclusive('there is no base to run the tests over');
  if (pathsThatRun(change).every(isTestSide))
    return { status: 'not-needed', reason: 'the change edits no production code' };
  if (!isCheckedOut(repository, change)) return inconclusive(NOT_CHECKED_OUT);
  if (!atHead.tests.some((test) => test.class === 'green'))
    return inconclusive('no test passes at the head');
  const run = await runInCopy({ tests: 'head', code: 'base' });
  return ran(run) ? { ...run, status: 'ran' } : inconclusive(run.reason);
}
