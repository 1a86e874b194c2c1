import type { Change } from '../../project/change.js';
import type { TestEvidence } from '../../project/results/classified-test.js';
import { Comparison } from '../../project/results/comparison.js';
import { twinsOf } from '../../project/results/identity.js';
import { type BaseResults, NO_DOUBTS, type NoResults, ran } from '../../project/results/runs.js';
import type { Host } from '../host.js';
import type { GateOptions } from '../options.js';
import { collectTests } from './collect.js';
import type { CopyRunner } from './copy-run.js';
import type { ResultStore, StoredResults } from './stored-results.js';
import { afterControl, afterRecheck, failureToStart, unlikeAtBase, withDoubts } from './trust.js';

export interface BaseSources {
  readonly root: string;
  readonly change: Change;
  readonly options: GateOptions;
  readonly host: Host;
  readonly store: ResultStore;
  readonly runInCopy: CopyRunner;
}

/** What the tests did at the base: by a report that the user gives, a stored result, or a run. */
export class BaseFinder {
  private given: TestEvidence | undefined;
  private stored: StoredResults | undefined;
  private readonly commit: string;

  constructor(private readonly sources: BaseSources) {
    this.commit = sources.change.base.snapshot.commit ?? '';
  }

  /** Call before the head's tests run, which could write over a report or into the store. */
  async readAhead(): Promise<void> {
    const { root, change, options, host, store } = this.sources;
    if (options.baseReports.length === 0) {
      this.stored = await store.load(this.commit);
      return;
    }
    const asReports = { ...options, testCommand: null, testReports: options.baseReports };
    this.given = await collectTests(root, change.base, asReports, host);
  }

  async resultsBeside(head: TestEvidence): Promise<BaseResults | NoResults> {
    if (this.given) return fromReport(this.given);
    const results = this.stored ? fromStore(this.stored, head) : await this.fromRun();
    if (!ran(results)) return results;
    const isFromCopy = this.stored?.isFromCopy ?? true;
    return failureToStart(results.tests) ?? (isFromCopy ? this.controlled(results, head) : results);
  }

  /**
   * Runs the base after all, where stored results may be of another time or machine. A test that
   * a missing secret or an expired date stops there too was not broken by the change.
   */
  async rechecked(base: Comparison, head: TestEvidence): Promise<BaseResults | undefined> {
    const { change, runInCopy } = this.sources;
    if (!this.stored || this.stored.isRecent || !this.mayRun) return undefined;
    const run = await runInCopy({ tests: 'base', code: 'base' });
    if (!ran(run) || failureToStart(run.tests)) return undefined;
    const tests = afterRecheck(base, head.tests, withDoubts(run, change, true));
    return { ...base.other, source: 'run', tests };
  }

  private get mayRun(): boolean {
    const { testCommand, skippedRuns } = this.sources.options;
    return testCommand !== null && !skippedRuns.includes('base');
  }

  private async fromRun(): Promise<BaseResults | NoResults> {
    const { change, options, store, runInCopy } = this.sources;
    if (!this.mayRun) {
      const stored = store.isOn
        ? 'no results are stored for it'
        : 'stored results are not used in this run';
      const run = options.testCommand === null ? 'no test command was given' : 'its run is off';
      return { reason: `${stored}, and ${run}` };
    }
    const run = await runInCopy({ tests: 'base', code: 'base' });
    if (!ran(run)) return run;
    const results = withDoubts(run, change, true);
    const isSound = results.isComplete && results.doubted.size === 0 && run.leak === null;
    if (isSound && !failureToStart(run.tests)) await store.save(this.commit, run.tests, true);
    return { ...results, source: 'run' };
  }

  private async controlled(results: BaseResults, head: TestEvidence): Promise<BaseResults> {
    const { change, runInCopy } = this.sources;
    const base = new Comparison(results, head.tests, change);
    const suspects = unlikeAtBase(base, head.tests, change);
    if (suspects.length === 0) return results;
    const control = this.mayRun ? await runInCopy({ tests: 'head', code: 'head' }) : { reason: '' };
    return { ...results, doubted: afterControl(base, head.tests, suspects, control) };
  }
}

function fromReport({ tests, problems }: TestEvidence): BaseResults | NoResults {
  const [problem] = problems;
  if (tests.length === 0)
    return { reason: `base-report holds no results: ${problem?.message.split('. ', 1)[0] ?? ''}` };
  const isComplete = problem === undefined;
  return failureToStart(tests) ?? { source: 'report', tests, isComplete, doubted: NO_DOUBTS };
}

function fromStore(stored: StoredResults, head: TestEvidence): BaseResults | NoResults {
  const { tests, hasOtherReports: mayBeWider } = stored;
  if (mayBeWider && twinsOf(tests, head.tests, null).pairs.length === 0)
    return { reason: 'its stored results are of other tests' };
  return { source: 'stored', tests, isComplete: !mayBeWider, doubted: NO_DOUBTS, mayBeWider };
}
