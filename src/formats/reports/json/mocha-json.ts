import { failureOf, type TestCase, type TestReport, type TestStatus } from '../test-case.js';
import { type Json, recordOf, recordsOf, stringOf } from './json-values.js';

const HOOK = /^"(?:before|after) (?:each|all)" hook/;

/** Mocha's JSON. Its list `tests` leaves out failed hooks, so the lists by outcome are read. */
export function readMochaJson(report: Json): TestReport | undefined {
  if (!Array.isArray(report.passes) || !Array.isArray(report.failures)) return undefined;
  const list = (tests: unknown, status: TestStatus): TestCase[] =>
    recordsOf(tests).map((test) => caseOf(test, status));
  return {
    cases: [
      ...list(report.failures, 'failed'),
      ...list(report.passes, 'passed'),
      ...list(report.pending, 'skipped'),
    ],
  };
}

function caseOf(test: Json, status: TestStatus): TestCase {
  const error = recordOf(test.err);
  const failure = failureOf({
    type: stringOf(error.name),
    message: stringOf(error.message),
    detail: stringOf(error.stack),
    stage: HOOK.test(stringOf(test.title)) ? 'setup' : undefined,
  });
  return {
    suite: '',
    title: stringOf(test.fullTitle ?? test.title),
    file: stringOf(test.file) || undefined,
    status,
    failures: status === 'failed' ? [failure] : [],
    flaky: status === 'passed' && Number(test.currentRetry) > 0,
  };
}
