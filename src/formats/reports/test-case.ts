export interface TestFailure {
  /** The error's class, where the report names one. */
  readonly type: string;
  readonly message: string;
  readonly detail: string;
}

/** One test as its runner reported it, before it is classified. */
export interface TestCase {
  /** Suite and title in full. */
  readonly name: string;
  readonly file: string | null;
  readonly status: 'passed' | 'failed' | 'skipped';
  readonly failure: TestFailure | null;
}
