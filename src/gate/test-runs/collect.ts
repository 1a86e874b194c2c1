import { resolve } from 'node:path';
import { InputError } from '../../errors.js';
import { BadReport } from '../../formats/reports/test-case.js';
import { withoutColour } from '../../formats/reports/text/colour.js';
import { withoutJestSummary } from '../../formats/reports/text/jest-text.js';
import type { Project } from '../../project/project.js';
import type { RunNote, TestEvidence } from '../../project/results/classified-test.js';
import { SourceIndex } from '../../project/results/classifier/source-index.js';
import { withScratch } from '../../run/copy/scratch.js';
import { runTraced, type TracedResult } from '../../run/failed-lines.js';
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
import {
  flagAdviceFor,
  requestedReports,
  runnerSettings,
  usualReportsOf,
} from './runner-requests.js';
import { strayFailures } from './stray-failures.js';

export type TestOptions = Pick<GateOptions, 'testCommand' | 'testReports' | 'testTimeoutSeconds'>;

interface Found {
  readonly readings: readonly Reading[];
  readonly problems: readonly RunNote[];
  readonly doubts: readonly RunNote[];
}

/** Runs the tests in `root`, which may be a temporary copy, and classifies what they report. */
export function collectTests(
  root: string,
  project: Project,
  options: TestOptions,
  host: Host,
  env: Readonly<Record<string, string>> = {},
): Promise<TestEvidence> {
  const { testCommand, testReports, testTimeoutSeconds } = options;
  if (testCommand === null)
    return Promise.resolve(
      evidenceOf(
        root,
        project,
        options,
        readReports(root, testReports, () => false),
      ),
    );
  return withScratch(async ({ folder }) => {
    const isNamed = testReports.length > 0;
    const globs = isNamed ? testReports : usualReportsOf(project);
    const stamps = new Map(
      globs.flatMap((glob) => filesNamedBy(root, glob)).map((file) => [file, stampOf(file)]),
    );
    const isUntouched = (file: string): boolean => stamps.get(file) === stampOf(file);
    const run = await runTraced(host.runCommand, {
      line: testCommand,
      cwd: root,
      timeoutSeconds: testTimeoutSeconds,
      env: { ...env, ...runnerSettings(project, folder, !isNamed, env) },
    });
    if (isNamed)
      return evidenceOf(root, project, options, readReports(root, globs, isUntouched), run);
    const requested = requestedReports(folder);
    const written = [...requested, ...readReports(root, globs, isUntouched).readings];
    const printed = readOutput(
      requested.length > 0 ? { ...run, output: withoutJestSummary(run.output) } : run,
    );
    const addsNothing = written.length > 0 && printed.report instanceof BadReport;
    const advice = flagAdviceFor(`${testCommand}\n${withoutColour(run.output.slice(-20_000))}`);
    const readings = addsNothing ? written : [...written, { ...printed, advice }];
    return evidenceOf(root, project, options, { readings, problems: [], doubts: [] }, run);
  });
}

function evidenceOf(
  root: string,
  project: Project,
  { testTimeoutSeconds }: TestOptions,
  found: Found,
  run?: TracedResult,
): TestEvidence {
  const { readings } = found;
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

/** A glob is sought from the checked folder, then from the current one. */
export function filesNamedBy(root: string, glob: string): string[] {
  const files = findReportFiles(root, glob);
  return files.length > 0 ? files : findReportFiles(process.cwd(), glob);
}

function readReports(
  root: string,
  globs: readonly string[],
  isUntouched: (file: string) => boolean,
): Found {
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
