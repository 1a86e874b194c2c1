export type TestClass = 'red' | 'broken' | 'green' | 'skipped';

export type Cause =
  | 'assertion'
  | 'scaffold'
  | 'not-implemented'
  | 'import'
  | 'compile'
  | 'load'
  | 'undefined-step'
  | 'fixture'
  | 'crash'
  | 'timeout'
  | 'environment'
  | 'configured'
  | 'unknown';

export interface ClassifiedTest {
  /** Suite and title in full. */
  readonly name: string;
  readonly class: TestClass;
  /** Null for a test that did not fail. */
  readonly cause: Cause | null;
  /** The nearest place inside the repository. */
  readonly path: string | null;
  readonly line: number | null;
  /** The line of the error that decided the class. */
  readonly headline?: string;
  /** The test's own file, where it can be worked out. */
  readonly file?: string;
  /** It passed only when it was retried. */
  readonly flaky?: true;
}

/** Something wrong with a report, or with the run as a whole. */
export interface RunNote {
  readonly path: string | null;
  readonly line?: number | null;
  readonly message: string;
}

export interface TestEvidence {
  readonly tests: readonly ClassifiedTest[];
  /** Why the results cannot be trusted: a missing, empty, cut-off or left-over report. */
  readonly problems: readonly RunNote[];
  /** Why the results may not be the whole truth, such as a panic that ended a package. */
  readonly doubts?: readonly RunNote[];
}
