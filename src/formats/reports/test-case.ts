import { count } from '../../wording.js';

/** One error, as a report gives it. Any part may be empty. */
export interface TestFailure {
  /** The error's class, where the report names one. */
  readonly type: string;
  readonly message: string;
  /** The stack, the traceback or the test's output. */
  readonly detail: string;
  /** Set where the report tells, for languages whose failures carry no error class. */
  readonly language?: 'go' | 'rust' | 'dotnet';
  /** The runner's own word on the failure, which needs no reading of the error. */
  readonly cause?: 'assertion' | 'undefined-step' | 'fixture' | 'timeout' | 'crash';
  /** `load`: the file or package failed before its tests could be listed. */
  readonly stage?: 'load' | 'setup';
}

/** `pending` is a scenario with an unfinished step: it is skipped, yet may fail the run. */
export type TestStatus = 'passed' | 'failed' | 'skipped' | 'pending';

/** One test as its runner reported it, before it is classified. */
export interface TestCase {
  /** The class, package or group that holds it; may be empty. */
  readonly suite: string;
  readonly title: string;
  /** As written in the report: absolute, or relative to a folder that it does not name. */
  readonly file?: string;
  readonly line?: number;
  readonly status: TestStatus;
  /** In the order in which they happened. */
  readonly failures: readonly TestFailure[];
  /** It passed only when it was retried. */
  readonly flaky?: boolean;
  /** Set where it stands for more than one named test. A load failure needs no such mark. */
  readonly group?: 'file' | 'run' | 'unnamed';
}

export interface TestReport {
  readonly cases: readonly TestCase[];
  /** Why the report does not show the whole run, such as that it is cut off. */
  readonly incomplete?: string;
  /** A sign, short of proof, that the report leaves out something that failed. */
  readonly doubt?: string;
}

/** The content cannot be read as a report. The message completes "This report ...". */
export class BadReport extends Error {}

/** Well-formed XML or JSON that is about something else, such as coverage. */
export class NotAReport extends BadReport {}

export const CUT_OFF = 'ends before the run did';

export const NO_FAILURES: readonly TestFailure[] = [];

export function failureOf(parts: Partial<TestFailure>): TestFailure {
  return { type: '', message: '', detail: '', ...parts };
}

/** A test that did not fail. */
export function plainCase(suite: string, title: string, status: TestStatus): TestCase {
  return { suite, title, status, failures: NO_FAILURES };
}

export function failedCase(suite: string, title: string, parts: Partial<TestFailure>): TestCase {
  return { suite, title, status: 'failed', failures: [failureOf(parts)] };
}

/** The one entry for a file or package that failed before its tests could be listed. */
export function loadFailure(name: string, parts: Partial<TestFailure>, file?: string): TestCase {
  return { ...failedCase('', name, { ...parts, stage: 'load' }), file };
}

/** Stand-ins for the tests that terse console output counts but does not name. */
export function unnamedCases(suite: string, status: TestStatus, amount: number): TestCase[] {
  return Array.from({ length: Math.max(amount, 0) }, (_, index) => ({
    ...plainCase(suite, `(unnamed ${status} test ${index + 1})`, status),
    group: 'unnamed',
  }));
}

/** The one entry for a crash of the whole run. */
export function runCrash(message: string, name = 'test run'): TestCase {
  return { ...failedCase('', name, { message, cause: 'crash' }), group: 'run' };
}

/** The one entry for failures that a report counts, and that none of its tests shows. */
export function unlistedFailures(amount: number, name?: string): TestCase[] {
  if (!(amount > 0)) return [];
  return [runCrash(`The report counts ${count(amount, 'failure')} that no test shows`, name)];
}

/** The one entry for an error that was thrown outside every test. */
export function strayError(detail: string, file?: string): TestCase {
  const failure = { detail, cause: 'crash' as const };
  return { ...failedCase(file ?? '', 'an error outside the tests', failure), file, group: 'run' };
}
