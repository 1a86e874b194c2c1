import { resolve } from 'node:path';
import { InputError } from '../../errors.js';
import type { RunNote } from '../../project/results/classified-test.js';
import type { FailedLine, TracedResult } from '../../run/failed-lines.js';
import { statsOf } from '../../run/report-files.js';
import { excerpt } from '../../wording.js';
import { holdsFailure, type Reading, readingOf, readReportFile } from './read-results.js';

const BETWEEN_WORDS = /[\s=<>|'"]+/;

/** The lines of a test command that failed for something other than a failing test, such as a build. */
export function strayFailures(
  { failedLines }: TracedResult,
  readings: readonly Reading[],
  root: string,
): RunNote[] {
  const failingReports = readings.filter(holdsFailure).flatMap(({ file }) => file ?? []);
  const isExplained = (line: FailedLine): boolean =>
    failingReports.some(line.wrote) ||
    holdsFailure(readingOf('', null, [line.stdout])) ||
    wroteFailures(line, root);
  // Failures that no result shows at all are not excused by a line that only printed them.
  const mayBeExplained = readings.some(holdsFailure);
  return failedLines
    .filter((line) => !(mayBeExplained && isExplained(line)))
    .map(({ text, exitCode }) => ({
      path: null,
      message: `A line of the test command exited with ${exitCode}, and no failing test explains it: ${excerpt(text, 120)}. Fix that step, or end its line with "|| true" if it may fail.`,
    }));
}

/** A runner may write a file that a later line prints or converts. */
function wroteFailures({ text, wrote }: FailedLine, root: string): boolean {
  const files = text.split(BETWEEN_WORDS).map((word) => resolve(root, word));
  return files
    .filter((file) => statsOf(file)?.isFile() && wrote(file))
    .some((file) => {
      try {
        return holdsFailure(readReportFile(root, file));
      } catch (error) {
        if (error instanceof InputError) return false;
        throw error;
      }
    });
}
