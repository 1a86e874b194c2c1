import type { ClassifiedTest, TestEvidence } from './classified-test.js';

/** Whose tests run over whose code. */
export interface Pair {
  readonly tests: 'base' | 'head';
  readonly code: 'base' | 'head';
}

/** One run in a temporary copy, with what was seen of that copy. */
export interface CopyRun {
  readonly tests: readonly ClassifiedTest[];
  /** All that the test command printed. */
  readonly output: string;
  /** What was wrong with the run or its reports. */
  readonly problem: string | null;
  /** Whether the run was seen to read any production file of the copy. */
  readonly readBaseCode: boolean;
  /** Why a test may have met the head's code in place of the base's. */
  readonly leak: string | null;
  /** Untracked files and folders of the checkout that the copy went without. */
  readonly leftBehind: readonly LeftBehind[];
  /** A command installed the copy's dependencies, so they are not the checkout's. */
  readonly installsDependencies: boolean;
}

export interface LeftBehind {
  readonly path: string;
  /** The test command or a variable names it, so any test may need it. */
  readonly inCommand: boolean;
}

/** The results of a run other than the head's own. */
export interface Results {
  readonly tests: readonly ClassifiedTest[];
  /** Nothing was wrong with the run or its reports, so a test that it lacks did not run. */
  readonly isComplete: boolean;
  /** The results that a temporary copy may have caused, each with the reason. */
  readonly doubted: ReadonlyMap<ClassifiedTest, string>;
}

export interface BaseResults extends Results {
  readonly source: 'report' | 'stored' | 'run';
  /** They were read from other reports than the head's, and so may hold other suites. */
  readonly mayBeWider?: boolean;
}

export interface NoResults {
  readonly reason: string;
}

/** Every run that the ledger rests on. An optional one is absent when it was not needed. */
export interface Runs {
  readonly head: TestEvidence;
  /** The head's tests that passed when the suite ran once more, with how each failed first. */
  readonly recovered?: ReadonlyMap<ClassifiedTest, ClassifiedTest>;
  readonly base: BaseResults | NoResults;
  /** The head's tests over the base's code. */
  readonly newTests?: Results | NoResults;
  /** The base's tests over the head's code. */
  readonly oldTests?: Results | NoResults;
}

export const NO_DOUBTS: Results['doubted'] = new Map();

export function ran<Some extends Pick<Results, 'tests'>>(
  run: Some | NoResults | undefined,
): run is Some {
  return run !== undefined && 'tests' in run;
}
