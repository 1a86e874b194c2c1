import { matchesIn } from '../../matches.js';
import { limitTests } from '../report-limits.js';
import { type TestCase, type TestReport, unlistedFailures, unnamedCases } from '../test-case.js';

/** The sum of a count over the summary lines of several runs, as in "3 passed". */
export function countIn(summaries: readonly string[], ...words: string[]): number {
  return summaries
    .flatMap((line) => matchesIn(line, /(?<!\d)(\d{1,9}) ([a-z]{1,12})/g))
    .reduce((sum, [, amount, word = '']) => sum + (words.includes(word) ? Number(amount) : 0), 0);
}

/** Adds stand-ins for the tests that a console counts and does not name. */
export function withCounted(
  cases: readonly TestCase[],
  counted: Readonly<Record<'passed' | 'skipped' | 'failed', number>>,
): TestReport {
  limitTests(counted.passed + counted.skipped);
  // A test that several projects run is one case with several failures.
  const shown = cases.reduce((sum, { failures }) => sum + failures.length, 0);
  const unnamed = (status: 'passed' | 'skipped'): number =>
    counted[status] - cases.filter((test) => test.status === status).length;
  return {
    cases: [
      ...cases,
      ...unnamedCases('', 'passed', unnamed('passed')),
      ...unnamedCases('', 'skipped', unnamed('skipped')),
      ...unlistedFailures(counted.failed - shown),
    ],
  };
}

/** Lines without the indent that the first of them has. */
export function dedented(lines: readonly string[]): string {
  const indent = lines.find((line) => line.trim() !== '')?.search(/\S/) ?? 0;
  return lines
    .map((line) => line.slice(Math.min(indent, Math.max(0, line.search(/\S/)))))
    .join('\n')
    .trim();
}
