import { MAX_NESTING } from '../../limits.js';
import {
  CUT_OFF,
  failureOf,
  loadFailure,
  type TestCase,
  type TestFailure,
  type TestReport,
} from '../test-case.js';
import { type Json, lineNumberOf, recordOf, recordsOf, stringOf } from './json-values.js';

const RUN_STOPPED = /^(?:Testing stopped early|Timed out waiting \S+ for the (?:entire )?test)/;

export function readPlaywrightJson(report: Json): TestReport | undefined {
  if (!Array.isArray(report.suites) || !('config' in report || 'errors' in report))
    return undefined;
  const errors = recordsOf(report.errors);
  const stops = (error: Json): boolean => RUN_STOPPED.test(stringOf(error.message));
  const loadFailures = errors
    .filter((error) => !stops(error) && !stringOf(error.message).includes('No tests found'))
    .map((error) => {
      const file = stringOf(recordOf(error.location).file) || undefined;
      return loadFailure(file ?? 'test run', { detail: textOf(error) }, file);
    });
  return {
    cases: [...recordsOf(report.suites).flatMap((suite) => casesOf(suite, [])), ...loadFailures],
    incomplete: errors.some(stops) ? CUT_OFF : undefined,
  };
}

function casesOf(suite: Json, outer: readonly string[]): TestCase[] {
  if (outer.length > MAX_NESTING) return [];
  const titles = [...outer, stringOf(suite.title)];
  return [
    ...recordsOf(suite.specs).flatMap((spec) =>
      recordsOf(spec.tests).map((test) => caseOf(spec, test, titles)),
    ),
    ...recordsOf(suite.suites).flatMap((inner) => casesOf(inner, titles)),
  ];
}

function caseOf(spec: Json, test: Json, titles: readonly string[]): TestCase {
  const failed = test.status === 'unexpected';
  // `test.fail()` marks a known failure, like pytest's xfail.
  const ran = test.status !== 'skipped' && test.expectedStatus !== 'failed';
  return {
    suite: [stringOf(test.projectName), ...titles].filter(Boolean).join(' › '),
    title: stringOf(spec.title),
    file: stringOf(spec.file) || undefined,
    line: lineNumberOf(spec.line),
    status: failed ? 'failed' : ran ? 'passed' : 'skipped',
    failures: failed ? [failureIn(recordsOf(test.results).at(-1) ?? {})] : [],
    flaky: test.status === 'flaky',
  };
}

// The errors stay together, since a time-out is followed by what the test was waiting for.
function failureIn(result: Json): TestFailure {
  if (result.status === 'passed') {
    return failureOf({ message: 'Expected to fail, but passed', cause: 'assertion' });
  }
  const errors = recordsOf(result.errors);
  const told = errors.length > 0 ? errors : [recordOf(result.error)];
  return failureOf({ detail: told.map(textOf).join('\n\n') });
}

function textOf(error: Json): string {
  return stringOf(error.stack) || stringOf(error.message) || stringOf(error.value);
}
