import { BadReport, type TestCase } from '../../formats/reports/test-case.js';
import { buildFailureIn } from '../../formats/reports/text/build-failure.js';
import { readBunText } from '../../formats/reports/text/bun-text.js';
import { withoutColour } from '../../formats/reports/text/colour.js';
import { failedSuitesIn, unhandledIn } from '../../formats/reports/text/vitest-text.js';
import type { RunNote } from '../../project/results/classified-test.js';
import type { CommandResult } from '../../run/command.js';
import { count } from '../../wording.js';
import { casesOf, holdsFailure, type Reading, readingOf } from './read-results.js';

const OUTPUT = "The test command's output";
// What runners print for a file or package that their JUnit writers then leave out.
const DROPPED_FAILURE = /^ {0,4}● Test suite failed to run|^FAIL\t\S+ \[(?:build|setup) failed\]/m;
const NOT_FOUND_CODES = new Set([126, 127]);

/** Standard output alone holds XML or JSON intact; console output needs both streams. */
export function readOutput({ stdout, output }: CommandResult): Reading {
  const merged = readingOf(OUTPUT, null, [output]);
  if (stdout === output || !(merged.report instanceof BadReport)) return merged;
  const alone = readingOf(OUTPUT, null, [stdout]);
  return alone.report instanceof BadReport ? merged : alone;
}

/** A compile or load error that the command printed, and that its reports do not show. */
export function hiddenFailure(run: CommandResult, readings: readonly Reading[]): Reading[] {
  const cases = readings.flatMap(casesOf);
  if (run.exitCode === 0 || run.timedOut) return [];
  const output = withoutColour(run.output);
  const outside = failuresOutsideTests(output, cases);
  if (outside.length > 0) return [{ label: OUTPUT, path: null, report: { cases: outside } }];
  if (cases.some(({ failures }) => failures[0]?.stage === 'load')) return [];
  // Where tests did fail, any other error in the output may be one that they quote.
  const from = cases.some(({ status }) => status === 'failed') ? output.search(DROPPED_FAILURE) : 0;
  const failure = from === -1 ? undefined : buildFailureIn(output.slice(from).split('\n'));
  return failure ? [{ label: OUTPUT, path: null, report: { cases: [failure] } }] : [];
}

/** What the consoles of Vitest and Bun name, and their report files do not. */
function failuresOutsideTests(output: string, cases: readonly TestCase[]): TestCase[] {
  if (!output.includes('⎯') && !output.includes('Unhandled error')) return [];
  const lines = output.split('\n');
  const failed = cases.filter(({ status }) => status === 'failed');
  const isShown = ({ file, title }: TestCase): boolean =>
    failed.some(
      (test) =>
        (test.title === title || test.failures[0]?.stage !== undefined) &&
        (file === undefined || (test.file ?? test.suite).endsWith(file)),
    );
  const stray = [
    ...unhandledIn(lines),
    ...(readBunText(lines)?.cases.filter(({ group }) => group === 'run') ?? []),
  ];
  return [
    ...stray.filter(({ title }) => !failed.some((test) => test.title === title)),
    ...failedSuitesIn(lines).filter((suite) => !isShown(suite)),
  ];
}

/** What the way in which the command ended says against its results. */
export function runProblems(
  run: CommandResult,
  readings: readonly Reading[],
  timeoutSeconds: number,
): RunNote[] {
  const message = faultOf(run, readings, timeoutSeconds);
  return message === undefined ? [] : [{ path: null, message }];
}

function faultOf(
  run: CommandResult,
  readings: readonly Reading[],
  timeoutSeconds: number,
): string | undefined {
  const { exitCode, timedOut, truncated } = run;
  if (timedOut) {
    return `The test command was stopped after ${count(timeoutSeconds, 'second')}. Fix the test that hangs, or raise test-timeout.`;
  }
  if (truncated === true && readings.some(({ label }) => label === OUTPUT)) {
    return 'The test command printed more than 64 MB. Have it write a report, and pass that as test-report.';
  }
  if (exitCode === 0) return undefined;
  if (exitCode === null)
    return 'A signal ended the test command. Look in its output for the reason.';
  if (NOT_FOUND_CODES.has(exitCode)) {
    return `The test command exited with ${exitCode}: the shell could not run a program. Install it in an earlier step.`;
  }
  if (readings.length > 0 && readings.every(({ report }) => report instanceof BadReport)) {
    return `The test command exited with ${exitCode}, and left no results that can be read. ${readings[0]?.advice ?? 'Look in its output for the reason, and have it write a report.'}`;
  }
  const fails = readings.some(holdsFailure);
  // Failing Go tests exit with 1, so another code confirms what the report hints at.
  const hinted = readings.some(({ report }) => !(report instanceof BadReport) && report.doubt);
  return fails && !(hinted && exitCode !== 1)
    ? undefined
    : `The test command exited with ${exitCode}, and no failing test explains it. Look in its output for a file that did not load, or a later step that failed.`;
}
