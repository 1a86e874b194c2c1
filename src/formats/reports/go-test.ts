import { mergeRetries } from './merge.js';
import { failureOf, loadFailure, plainCase, type TestCase, type TestStatus } from './test-case.js';

export interface GoTest {
  readonly name: string;
  /** Undefined when the package ended before the test did. */
  status?: TestStatus;
  readonly output: string[];
}

/** What one package printed, in either of the forms that `go test` has. */
export interface GoPackage {
  readonly name: string;
  readonly tests: GoTest[];
  /** The lines that belong to no test. */
  readonly output: string[];
  readonly failed: boolean;
  /** It passed, and did not say that it has no tests. */
  readonly ranTests: boolean;
}

export const GO_CRASH = /^(?:panic|fatal error): /;
export const GO_STATUSES: Readonly<Partial<Record<string, TestStatus>>> = {
  pass: 'passed',
  fail: 'failed',
  skip: 'skipped',
};
export const GO_PACKAGE_END = /^(ok {2}|FAIL|\? {3})\t(\S+)(\s.*)?$/;

const CRASH_IN_TEXT = new RegExp(GO_CRASH, 'm');
const RUNNING_TEST = /^\t\t(Test\S*) \(|^\S{1,300}\.(Test\w*)[.(]/;

export function casesOfPackage({ name, tests, output, failed, ranTests }: GoPackage): TestCase[] {
  const all = [...tests];
  const crashAt = output.findIndex((line) => GO_CRASH.test(line));
  if (crashAt !== -1) blame(all, output.slice(crashAt));
  const hasCrash = (test: GoTest): boolean => test.output.some((line) => GO_CRASH.test(line));
  const crashed = all.some(hasCrash);
  const cases = all.flatMap((test): TestCase[] => {
    // A parallel test that another's panic cut short has no outcome of its own.
    if (test.status === undefined && crashed && !hasCrash(test)) return [];
    if (test.status === 'passed' || test.status === 'skipped') {
      return [plainCase(name, test.name, test.status)];
    }
    const cause = test.status === undefined && !crashed ? 'crash' : undefined;
    const message = cause ? 'The package ended while this test was running' : '';
    const failure = failureOf({ message, detail: test.output.join('\n'), language: 'go', cause });
    return [{ suite: name, title: test.name, status: 'failed', failures: [failure] }];
  });
  const settled = withoutParents(mergeRetries(cases));
  if (failed && !settled.some(({ status }) => status === 'failed')) {
    return [...settled, loadFailure(name, { detail: output.join('\n'), language: 'go' })];
  }
  // Without -v, a package that passes names none of its tests.
  return settled.length === 0 && ranTests
    ? [{ ...plainCase('', name, 'passed'), group: 'file' }]
    : settled;
}

/** Hands a panic that was printed outside any test to the test that it ended. */
function blame(tests: GoTest[], crash: readonly string[]): void {
  const named = crash.map((line) => RUNNING_TEST.exec(line)).find(Boolean);
  const name = named?.[1] ?? named?.[2];
  const isNamed = (test: GoTest): boolean => `${test.name}/`.startsWith(`${name ?? ''}/`);
  let test = tests.findLast((one) => isNamed(one) && (one.status ?? 'failed') === 'failed');
  if (!test && name !== undefined) tests.push((test = { name, output: [] }));
  test ??= tests.findLast(({ status }) => status === undefined);
  for (const line of crash) test?.output.push(line);
}

/** A test fails with its subtests, so only they count. Its panic is that of the last one to fail. */
export function withoutParents(cases: readonly TestCase[]): TestCase[] {
  const lastFailedChild = new Map<string, TestCase>();
  for (const test of cases.filter(({ status }) => status === 'failed')) {
    const { title } = test;
    for (let end = title.indexOf('/'); end !== -1; end = title.indexOf('/', end + 1)) {
      const parent = title.slice(0, end);
      const known = lastFailedChild.get(parent);
      if (!known?.title.startsWith(`${title}/`)) lastFailedChild.set(parent, test);
    }
  }
  const inherited = new Map<TestCase, TestCase>();
  for (const test of cases) {
    const child = lastFailedChild.get(test.title);
    if (child && CRASH_IN_TEXT.test(test.failures[0]?.detail ?? '')) inherited.set(child, test);
  }
  return cases
    .filter(({ title }) => !lastFailedChild.has(title))
    .map((test) => {
      const parent = inherited.get(test);
      return parent ? { ...test, failures: parent.failures } : test;
    });
}

/** Whether a panic or a time-out ended the package here, so that its later tests never ran. */
export function endedPackage({ failures }: TestCase): boolean {
  return failures.some(
    ({ language, stage, detail }) =>
      language === 'go' && stage !== 'load' && CRASH_IN_TEXT.test(detail),
  );
}
