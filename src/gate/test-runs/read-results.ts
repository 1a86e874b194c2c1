import { basename, relative, sep } from 'node:path';
import { codeOf, InputError, messageOf } from '../../errors.js';
import { endedPackage } from '../../formats/reports/go-test.js';
import { mergeShards } from '../../formats/reports/merge.js';
import { readReport } from '../../formats/reports/read-report.js';
import {
  BadReport,
  NotAReport,
  type TestCase,
  type TestReport,
} from '../../formats/reports/test-case.js';
import type { TestsSettings } from '../../formats/settings/tests.js';
import type { RunNote, TestEvidence } from '../../project/results/classified-test.js';
import { classifier } from '../../project/results/classifier/classify.js';
import type { SourceIndex } from '../../project/results/classifier/source-index.js';
import { isInside } from '../../repo/content.js';
import { chunksOf } from '../../run/report-files.js';

/** What came of reading one report, or a command's output. */
export interface Reading {
  /** How messages call it. */
  readonly label: string;
  /** Its place in the checked folder, if it has one. */
  readonly path: string | null;
  readonly report: TestReport | BadReport;
  /** Where it lies on disk; undefined for a command's output. */
  readonly file?: string;
  /** A glob caught it, so it may well be no report. */
  readonly swept?: boolean;
  /** How to have this runner write what can be read. */
  readonly advice?: string;
}

export const REPORT_ADVICE =
  'Make the test step write a complete report, and point the gate at it.';
// JVM runners write one file for each engine or class, whether or not it has tests.
const MAY_BE_EMPTY = /^TEST-/;

export function readingOf(label: string, path: string | null, chunks: Iterable<string>): Reading {
  try {
    return { label, path, report: readReport(chunks) };
  } catch (error) {
    if (error instanceof BadReport) return { label, path, report: error };
    throw error;
  }
}

export function reportPlace(root: string, file: string): Pick<Reading, 'label' | 'path'> {
  const path = isInside(root, file) ? relative(root, file).replaceAll(sep, '/') : null;
  return { label: `The report ${path ?? file}`, path };
}

/** Throws an InputError for a file that cannot be opened, or holds no text. */
export function readReportFile(root: string, file: string): Reading {
  const { label, path } = reportPlace(root, file);
  try {
    return { ...readingOf(label, path, chunksOf(file)), file };
  } catch (error) {
    if (!(error instanceof InputError) && codeOf(error) === undefined) throw error;
    throw new InputError(`${path ?? file} cannot be read: ${codeOf(error) ?? messageOf(error)}`);
  }
}

/** Merges and classifies the readings, and says what is wrong with them. */
export function evidenceFrom(
  readings: readonly Reading[],
  index: SourceIndex,
  settings: TestsSettings,
): Required<TestEvidence> {
  const cases = mergeShards(readings.map(casesOf));
  const tests = cases.map(classifier(index, settings));
  const problems: RunNote[] = [];
  const doubts: RunNote[] = [];
  for (const { label, path, report, swept, advice: own = REPORT_ADVICE } of readings) {
    const note = (fault: string, advice = own): RunNote => ({
      path,
      message: `${label} ${fault}. ${advice}`,
    });
    if (report instanceof BadReport) {
      const isBystander = report instanceof NotAReport && swept === true && cases.length > 0;
      if (!isBystander) problems.push(note(report.message));
    } else if (report.incomplete !== undefined) problems.push(note(report.incomplete));
    else if (cases.length === 0) {
      problems.push(
        note(
          'holds no tests',
          'Check that the test files load, and that no filter leaves them all out.',
        ),
      );
    } else if (report.cases.length === 0 && !MAY_BE_EMPTY.test(basename(path ?? label))) {
      doubts.push(
        note(
          'holds no tests',
          'Some runners write that when a test file fails to load: check its job.',
        ),
      );
    } else if (report.doubt !== undefined)
      doubts.push(note(report.doubt, "Check the test step's log."));
  }
  const endedSuites: string[] = [];
  cases.forEach((test, at) => {
    if (test.status !== 'failed' || !endedPackage(test)) return;
    endedSuites.push(test.suite);
    const message = `${test.title} ended the run of package ${test.suite}, so any later test in it did not run. Skip the test until its step, or recover from the panic.`;
    doubts.push({ path: tests[at]?.file ?? null, message });
  });
  if (tests.length > 0 && tests.every((test) => test.class === 'skipped')) {
    doubts.push({
      path: null,
      message: 'Every test was skipped, so nothing was judged. Enable at least one.',
    });
  }
  return { tests, problems, doubts, endedSuites };
}

export function casesOf({ report }: Reading): readonly TestCase[] {
  return report instanceof BadReport ? [] : report.cases;
}

/** Whether the reading explains an exit code other than 0. */
export function holdsFailure(reading: Reading): boolean {
  return casesOf(reading).some(({ status }) => status === 'failed' || status === 'pending');
}
