import {
  CUT_OFF,
  failedCase,
  failureOf,
  loadFailure,
  type TestCase,
  type TestFailure,
  type TestReport,
} from '../test-case.js';
import {
  type Json,
  lineNumberOf,
  recordOf,
  recordsOf,
  stringOf,
  stringsOf,
} from './json-values.js';

/** `jest --json`, and Vitest's imitation of it. */
export function readJestJson(report: Json): TestReport | undefined {
  if (!Array.isArray(report.testResults)) return undefined;
  return {
    cases: recordsOf(report.testResults).flatMap(casesOfFile),
    incomplete: report.wasInterrupted === true ? CUT_OFF : undefined,
  };
}

function casesOfFile(result: Json): TestCase[] {
  const file = stringOf(result.name ?? result.testFilePath);
  const cases = recordsOf(result.assertionResults ?? result.testResults).map((test) =>
    caseOf(test, file),
  );
  if (result.status !== 'failed') return cases;
  const message = stringOf(result.message);
  const ownError = message.indexOf('Test suite failed to run');
  if (cases.some(({ status }) => status === 'failed') && ownError === -1) return cases;
  const detail =
    cases.length > 0 && ownError !== -1 ? message.slice(message.indexOf('\n', ownError)) : message;
  if (cases.length === 0) return [loadFailure(file, { detail }, file)];
  // A hook around the whole file failed; Vitest keeps its message only at the top level.
  const said = detail === '' ? { message: 'A hook failed, and the report does not say why' } : {};
  return [...cases, { ...failedCase('', file, { ...said, detail, stage: 'setup' }), file }];
}

function caseOf(test: Json, file: string): TestCase {
  const title = stringOf(test.fullName).trim() || stringOf(test.title);
  const messages = stringsOf(test.failureMessages);
  const details: unknown[] = Array.isArray(test.failureDetails) ? test.failureDetails : [];
  // A project's own matcher words its message freely, but leaves its result here.
  const failureAt = (detail: string, index: number): TestFailure =>
    failureOf({
      detail,
      cause: 'matcherResult' in recordOf(details[index]) ? 'assertion' : undefined,
    });
  const failed = test.status === 'failed';
  const passed = test.status === 'passed';
  return {
    suite: '',
    title,
    file,
    line: lineNumberOf(recordOf(test.location).line),
    status: failed ? 'failed' : passed ? 'passed' : 'skipped',
    failures: failed ? messages.map(failureAt) : [],
    flaky: passed && (Number(test.invocations) > 1 || messages.length > 0),
  };
}
