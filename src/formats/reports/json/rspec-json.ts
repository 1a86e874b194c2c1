import { failureOf, loadFailure, type TestCase, type TestReport } from '../test-case.js';
import {
  type Json,
  lineNumberOf,
  recordOf,
  recordsOf,
  stringOf,
  stringsOf,
} from './json-values.js';

const OUTSIDE_ERROR = /^(?:An error occurred|While loading) /m;
const LOADED_FILE = /loading (\S{1,500}\.rb)/;

export function readRspecJson(report: Json): TestReport | undefined {
  if (!Array.isArray(report.examples) || !('summary' in report)) return undefined;
  const outside = stringsOf(report.messages).filter((message) => OUTSIDE_ERROR.test(message));
  const counted = Number(recordOf(report.summary).errors_outside_of_examples_count) > 0;
  const loadFailures = (counted && outside.length === 0 ? [''] : outside).map((detail) => {
    const file = LOADED_FILE.exec(detail)?.[1];
    return loadFailure(file ?? 'outside of examples', { detail }, file);
  });
  return { cases: [...recordsOf(report.examples).map(caseOf), ...loadFailures] };
}

function caseOf(example: Json): TestCase {
  const error = recordOf(example.exception);
  const failed = example.status === 'failed';
  const failure = failureOf({
    type: stringOf(error.class),
    message: stringOf(error.message),
    detail: stringsOf(error.backtrace).join('\n'),
  });
  return {
    suite: '',
    title: stringOf(example.full_description ?? example.description),
    file: stringOf(example.file_path) || undefined,
    line: lineNumberOf(example.line_number),
    status: failed ? 'failed' : example.status === 'passed' ? 'passed' : 'skipped',
    failures: failed ? [failure] : [],
  };
}
