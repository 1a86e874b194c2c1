import { resolve } from 'node:path';
import { InputError } from '../../errors.js';
import type { Project } from '../../project/project.js';
import type { RunNote, TestEvidence } from '../../project/results/classified-test.js';
import { SourceIndex } from '../../project/results/classifier/source-index.js';
import { runTraced } from '../../run/failed-lines.js';
import { findReportFiles } from '../../run/report-files.js';
import type { Host } from '../host.js';
import type { GateOptions } from '../options.js';
import { hiddenFailure, readOutput, runProblems } from './exit-faults.js';
import {
  casesOf,
  evidenceFrom,
  type Reading,
  readReportFile,
  REPORT_ADVICE,
  reportPlace,
} from './read-results.js';
import { stampOf } from './report-age.js';
import { strayFailures } from './stray-failures.js';

export type TestOptions = Pick<GateOptions, 'testCommand' | 'testReports' | 'testTimeoutSeconds'>;

/** Runs the tests in `root`, which may be a temporary copy, and classifies what they report. */
export async function collectTests(
  root: string,
  project: Project,
  { testCommand, testReports, testTimeoutSeconds }: TestOptions,
  host: Host,
  env: Readonly<Record<string, string>> = {},
): Promise<TestEvidence> {
  const before =
    testCommand === null ? [] : testReports.flatMap((glob) => filesNamedBy(root, glob));
  const stamps = new Map(before.map((file) => [file, stampOf(file)]));
  const run =
    testCommand === null
      ? undefined
      : await runTraced(host.runCommand, {
          line: testCommand,
          cwd: root,
          timeoutSeconds: testTimeoutSeconds,
          env: { ...env, ...runnerSettings(testReports.length === 0, env) },
        });
  const found = readReports(root, testReports, (file) => stamps.get(file) === stampOf(file));
  const readings = run && testReports.length === 0 ? [readOutput(run)] : found.readings;
  const hidden = run ? hiddenFailure(run, readings) : [];
  const all = [...readings, ...hidden];
  const { tests, problems, doubts, endedSuites } = evidenceFrom(
    all,
    new SourceIndex(project, root),
    project.config.tests,
  );
  const ending = run ? runProblems(run, all, testTimeoutSeconds) : [];
  const stray =
    run && hidden.length + ending.length === 0 ? strayFailures(run, readings, root) : [];
  // When the run itself says why there are no results, the missing report is no second fault.
  const isExplained = hidden.length + ending.length > 0 && readings.flatMap(casesOf).length === 0;
  return {
    tests,
    endedSuites,
    problems: isExplained ? ending : [...ending, ...stray, ...found.problems, ...problems],
    doubts: isExplained ? [] : [...found.doubts, ...doubts],
  };
}

/** Asks runners, through their own variables, to leave no test out of their results. */
function runnerSettings(
  readsOutput: boolean,
  env: Readonly<Record<string, string>>,
): Record<string, string> {
  const pytest = [
    env.PYTEST_ADDOPTS ?? process.env.PYTEST_ADDOPTS,
    // One file that does not load would keep all others from running.
    '--continue-on-collection-errors',
    // The console names a test that passes only when it is asked to.
    readsOutput ? '-rap' : '',
  ];
  return {
    PYTEST_ADDOPTS: pytest.filter(Boolean).join(' '),
    JEST_JUNIT_REPORT_TEST_SUITE_ERRORS: 'true',
  };
}

/** A glob is sought from the checked folder, then from the current one. */
export function filesNamedBy(root: string, glob: string): string[] {
  const files = findReportFiles(root, glob);
  return files.length > 0 ? files : findReportFiles(process.cwd(), glob);
}

function readReports(
  root: string,
  globs: readonly string[],
  isUntouched: (file: string) => boolean,
): { readings: Reading[]; problems: RunNote[]; doubts: RunNote[] } {
  const [problems, doubts]: [RunNote[], RunNote[]] = [[], []];
  const swept = new Map<string, boolean>();
  for (const glob of globs) {
    const files = filesNamedBy(root, glob);
    if (files.length === 0)
      problems.push({ path: null, message: `No report matches ${glob}. ${REPORT_ADVICE}` });
    for (const file of files)
      swept.set(file, file !== resolve(root, glob) && file !== resolve(glob));
  }
  const wroteNone = [...swept.keys()].every(isUntouched);
  const readings = [...swept].flatMap(([file, isSwept]) => {
    if (isUntouched(file)) {
      const { label, path } = reportPlace(root, file);
      const fault = `${label} was there before the test command ran, and the command did not write it.`;
      // Beside fresh reports, it may be another step's, or one that the build found up to date.
      if (wroteNone) problems.push({ path, message: `${fault} ${REPORT_ADVICE}` });
      else doubts.push({ path, message: `${fault} Delete it if it is left from an earlier run.` });
      if (wroteNone) return [];
    }
    try {
      return [{ ...readReportFile(root, file), swept: isSwept }];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push({
        path: reportPlace(root, file).path,
        message: `${error.message}. ${REPORT_ADVICE}`,
      });
      return [];
    }
  });
  return { readings, problems, doubts };
}
