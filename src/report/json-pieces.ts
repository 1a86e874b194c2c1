import type { Report } from '../gate/report.js';
import { renderJson } from './json.js';

const TESTS_IN_PIECE = 500;
const NO_TESTS = '\n  "tests": []';
const [OPENING, CLOSING] = ['{\n  "tests": [', '\n  ]\n}\n'];

/** The same text as `renderJson`, in pieces, so that a huge list of tests is never one string. */
export function* jsonPieces(report: Report): Generator<string> {
  const { tests } = report;
  const frame = renderJson({ ...report, tests: [] });
  const at = frame.indexOf(NO_TESTS) + NO_TESTS.length - 1;
  yield frame.slice(0, at);
  for (let start = 0; start < tests.length; start += TESTS_IN_PIECE) {
    const piece = renderJson({ tests: tests.slice(start, start + TESTS_IN_PIECE) });
    yield (start > 0 ? ',' : '') + piece.slice(OPENING.length, -CLOSING.length);
  }
  yield (tests.length > 0 ? '\n  ' : '') + frame.slice(at);
}
