export type TestClass = 'red' | 'broken' | 'green' | 'skipped';

export interface ClassifiedTest {
  /** Suite and title in full. */
  readonly name: string;
  readonly class: TestClass;
  /** Null for a test that did not fail. */
  readonly cause: string | null;
  /** The nearest place inside the repository. */
  readonly path: string | null;
  readonly line: number | null;
  /** The line of the error that decided the class. */
  readonly headline?: string;
  /** The test's own file, where the report names it. */
  readonly file?: string;
}

export interface TestEvidence {
  readonly tests: readonly ClassifiedTest[];
  /** Why the results cannot be trusted: a missing, empty or unreadable report. */
  readonly problems: readonly { readonly path: string | null; readonly message: string }[];
}
