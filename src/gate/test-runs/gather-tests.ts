import { join } from 'node:path';
import type { Change } from '../../project/change.js';
import { editsOldTests, editsProduct } from '../../project/code/edits/support-edits.js';
import type { Evidence } from '../../project/evidence.js';
import type { TestEvidence } from '../../project/results/classified-test.js';
import { Ledger } from '../../project/results/ledger.js';
import { NO_DOUBTS, type NoResults, ran, type Runs } from '../../project/results/runs.js';
import type { Host } from '../host.js';
import type { ExtraRun, GateOptions } from '../options.js';
import type { Workspace } from '../workspace.js';
import { BaseFinder } from './base-results.js';
import { commitOnDisk, isCheckedOut, NOT_CHECKED_OUT } from './checkout-state.js';
import { collectTests, filesNamedBy } from './collect.js';
import { type CopyRunner, copyRunner } from './copy-run.js';
import { gatherProof } from './proof-run.js';
import { ageDoubts } from './report-age.js';
import { afterRetry } from './retry.js';
import { ResultStore } from './stored-results.js';
import { withDoubts } from './trust.js';

/** Gets the head's results, and then each other run that the verdicts on them turn out to need. */
export async function gatherTests(
  workspace: Workspace,
  options: GateOptions,
  host: Host,
): Promise<Pick<Evidence, 'tests' | 'proof'>> {
  if (options.testReports.length === 0 && options.testCommand === null)
    return { tests: null, proof: null };
  const { root, repository, view } = workspace;
  const { change } = view;
  const hasCommand = options.testCommand !== null;
  const mayRun = (run: ExtraRun): boolean => hasCommand && !options.skippedRuns.includes(run);
  const store = new ResultStore(workspace, options, host);
  const runInCopy = copyRunner(workspace, options, host);
  const isElsewhere = hasCommand && change && repository && !isCheckedOut(repository, change);
  const finder =
    change && !isElsewhere
      ? new BaseFinder({ root, change, options, host, store, runInCopy })
      : undefined;

  const testedCommit = store.isOn ? commitUnderTest(workspace, options) : undefined;
  await finder?.readAhead();
  const runHead = (): Promise<TestEvidence> => collectTests(root, view.project, options, host);
  const head = await runHead();
  const ages = hasCommand ? [] : ageDoubts(root, reportFilesOf(root, options), view);
  const noBase = { reason: noBaseReason(change, finder) };
  let ledger = new Ledger(view, {
    head: { ...head, doubts: [...(head.doubts ?? []), ...ages] },
    base: finder && head.tests.length > 0 ? await finder.resultsBeside(head) : noBase,
  });
  const add = (runs: Partial<Runs>): void => {
    ledger = new Ledger(view, { ...ledger.runs, ...runs });
  };

  if (change && ledger.needsNewTestsRun)
    add({ newTests: await newTestsOver(change, head, mayRun('new-tests'), runInCopy) });
  if (
    mayRun('retry') &&
    head.problems.length === 0 &&
    ledger.with('regressed', 'stopped', 'unexpected').length > 0
  )
    add(afterRetry(ledger.runs.head, await runHead()));
  if (ledger.base && ledger.with('regressed', 'stopped', 'lost').length > 0) {
    const base = await finder?.rechecked(ledger.base, ledger.runs.head);
    if (base) add({ base });
  }
  if (
    change &&
    finder &&
    head.tests.some((test) => test.class === 'green') &&
    editsOldTests(change)
  )
    add({ oldTests: await oldTestsOver(change, ledger.runs, mayRun('old-tests'), runInCopy) });

  if (testedCommit !== undefined && head.problems.length + ages.length === 0)
    await store.save(testedCommit, ledger.runs.head.tests, false);
  const proof = options.proveRed ? await gatherProof(workspace, head, runInCopy) : null;
  return { tests: ledger, proof };
}

function noBaseReason(change: Change | null, finder: BaseFinder | undefined): string {
  if (!change) return 'no base was given';
  return finder ? 'the head has no results' : NOT_CHECKED_OUT;
}

function reportFilesOf(root: string, { testReports }: GateOptions): string[] {
  return testReports.flatMap((glob) => filesNamedBy(root, glob));
}

function commitUnderTest(workspace: Workspace, options: GateOptions): string | undefined {
  const { root, repository, view } = workspace;
  const { snapshot } = view.project;
  // Whoever gives reports with a head says that they are of that commit.
  if (options.testCommand === null && snapshot.commit !== null) return snapshot.commit;
  const reports = new Set(reportFilesOf(root, options));
  return repository && commitOnDisk(repository, snapshot, (path) => reports.has(join(root, path)));
}

const NOT_RUN: NoResults = { reason: 'that needs a test command, and a run that is not off' };

// Where the change leaves the product as it was, these two pairs have run already.

async function newTestsOver(
  change: Change,
  head: TestEvidence,
  mayRun: boolean,
  runInCopy: CopyRunner,
): Promise<Runs['newTests']> {
  if (!editsProduct(change)) return { tests: head.tests, isComplete: true, doubted: NO_DOUBTS };
  const run = mayRun ? await runInCopy({ tests: 'head', code: 'base' }) : NOT_RUN;
  return ran(run) ? withDoubts(run, change, true) : run;
}

async function oldTestsOver(
  change: Change,
  { base }: Runs,
  mayRun: boolean,
  runInCopy: CopyRunner,
): Promise<Runs['oldTests']> {
  if (!editsProduct(change)) return base;
  const run = mayRun ? await runInCopy({ tests: 'base', code: 'head' }) : NOT_RUN;
  return ran(run) ? withDoubts(run, change, false) : run;
}
