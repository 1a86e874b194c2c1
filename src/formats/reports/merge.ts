import { groupBy } from '../../collections.js';
import type { TestCase, TestStatus } from './test-case.js';

// A compiler keeps method names unique, but two free-text titles may well be equal.
const METHOD_NAME = /^[\w:.]{0,200}(?:_|[a-z][A-Z])[\w:.]{0,200}(?:$|[([/])|^\w{1,200}\(\)$/;
const PYTEST_OR_GO = /^(?:test_|Test)/;
const FREE_TITLES = /\.(?:[cm]?[jt]sx?|rb|feature)$/;
const WEIGHT: Readonly<Record<TestStatus, number>> = {
  skipped: 0,
  pending: 1,
  passed: 2,
  failed: 3,
};

/** Keeps the last attempt of each test that one suite lists several times. */
export function mergeRetries(cases: readonly TestCase[]): readonly TestCase[] {
  if (new Set(cases.map(({ title }) => title)).size === cases.length) return cases;
  return [...groupBy(cases, identityOf).values()].flatMap((attempts) =>
    areRetries(attempts) ? [attempts.reduce(afterRetry)] : attempts,
  );
}

// TestNG gives each row of data the method's name, but a retry follows only a failure.
function areRetries(attempts: readonly TestCase[]): boolean {
  return attempts.every(
    (test, index) =>
      hasUniqueName(test) &&
      (test.status === 'failed' || index === attempts.length - 1 || PYTEST_OR_GO.test(test.title)),
  );
}

function afterRetry(earlier: TestCase, later: TestCase): TestCase {
  if (later.status === 'passed') {
    return { ...later, flaky: earlier.flaky === true || earlier.status === 'failed' };
  }
  // pytest lists a failed teardown as a second case.
  const isTeardown = later.failures[0]?.message.startsWith('failed on teardown') === true;
  return later.status === 'failed' && !isTeardown ? later : joined(earlier, later);
}

/**
 * Joins the reports of several shards or platforms. A test that one skips and another runs counts
 * once, and a pass in one never hides a failure in another.
 */
export function mergeShards(reports: readonly (readonly TestCase[])[]): readonly TestCase[] {
  if (reports.length === 1) return reports[0] ?? [];
  const merged: TestCase[] = [];
  const places = new Map<string, number>();
  for (const cases of reports) {
    const repeats = new Map<string, number>();
    for (const test of cases) {
      const identity = identityOf(test);
      const repeat = repeats.get(identity) ?? 0;
      repeats.set(identity, repeat + 1);
      const key = `${repeat}\0${identity}`;
      // A title alone does not tell two tests apart.
      const place = test.suite === '' && test.file === undefined ? undefined : places.get(key);
      const earlier = place === undefined ? undefined : merged[place];
      if (place !== undefined && earlier) merged[place] = joined(earlier, test);
      else places.set(key, merged.push(test) - 1);
    }
  }
  return merged;
}

function identityOf({ suite, title, file = '' }: TestCase): string {
  return `${suite}\0${title}\0${file}`;
}

function hasUniqueName({ suite, title, file }: TestCase): boolean {
  return suite !== '' && METHOD_NAME.test(title) && !FREE_TITLES.test(file ?? suite);
}

function joined(earlier: TestCase, later: TestCase): TestCase {
  const graver = WEIGHT[later.status] > WEIGHT[earlier.status] ? later : earlier;
  return { ...graver, failures: [...earlier.failures, ...later.failures] };
}
