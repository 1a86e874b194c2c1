export const TEST_CLASSES = ['red', 'broken', 'green', 'skipped'] as const;
export type TestClass = (typeof TEST_CLASSES)[number];

export const CAUSES = [
  'assertion',
  'scaffold',
  'not-implemented',
  'import',
  'compile',
  'load',
  'undefined-step',
  'fixture',
  'crash',
  'timeout',
  'environment',
  'configured',
  'unknown',
] as const;
export type Cause = (typeof CAUSES)[number];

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
  /**
   * Set on an entry that is no single test: a file or package (`file`), a build or load failure
   * that stopped the `run`, or a test that terse output counts but leaves `unnamed`.
   */
  readonly group?: 'file' | 'run' | 'unnamed';
}

export function hasFailed(test: ClassifiedTest): boolean {
  return test.class === 'red' || test.class === 'broken';
}

export function isScaffolded({ class: kind, cause }: ClassifiedTest): boolean {
  return kind === 'red' && (cause === 'scaffold' || cause === 'not-implemented');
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
  /** The Go packages that a panic ended before all their tests had run. */
  readonly endedSuites?: readonly string[];
}
