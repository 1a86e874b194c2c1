import type { TestClass } from '../classified-test.js';
import type { CopyRun } from '../runs.js';

/** What the change's tests did over the base's production code. */
export interface BaseRun extends CopyRun {
  readonly status: 'ran';
}

export interface NoRun {
  readonly status: 'inconclusive' | 'not-needed';
  readonly reason: string;
}

export type ProofEvidence = BaseRun | NoRun;

export type ProofResult = 'proved' | 'proved-weakly' | 'never-red' | NoRun['status'];

export interface Verdict {
  readonly result: ProofResult;
  /** Why it is inconclusive or not needed; for a failure on the base, its headline. */
  readonly reason: string | null;
}

export interface TestProof extends Verdict {
  readonly name: string;
  /** Its class over the base's code; null when it did not run there. */
  readonly before: TestClass | null;
  readonly after: TestClass;
  readonly path: string | null;
  readonly line: number | null;
}

interface StepProof extends Verdict {
  readonly feature: string | null;
  readonly step: string;
  /** The names of the tests that the verdict rests on. */
  readonly tests: readonly string[];
}

/** The `proof` field of the JSON report. */
export interface ProofReport {
  readonly status: ProofEvidence['status'];
  readonly reason: string | null;
  readonly steps: readonly StepProof[];
  readonly tests: readonly TestProof[];
}
