import { readFileSync } from 'node:fs';
import { relative } from 'node:path';
import { classify } from '../checks/tests/classify.js';
import type { TestEvidence } from '../checks/tests/evidence.js';
import { messageOf } from '../errors.js';
import { readJunit } from '../formats/reports/junit.js';
import type { Project } from '../project/project.js';
import { decodeText } from '../repo/decode.js';
import { findReportFiles } from '../run/report-files.js';
import type { Host } from './host.js';
import type { GateOptions } from './options.js';
import type { Workspace } from './workspace.js';

export type TestOptions = Pick<GateOptions, 'testCommand' | 'testReports' | 'testTimeoutSeconds'>;

export async function gatherTests(
  { root, view }: Workspace,
  options: TestOptions,
  host: Host,
): Promise<TestEvidence | null> {
  if (options.testReports.length === 0 && options.testCommand === null) return null;
  return collectTests(root, view.project, options, host);
}

/** Runs the tests in `root`, which may be a temporary copy, and classifies what they report. */
export async function collectTests(
  root: string,
  project: Project,
  options: TestOptions,
  host: Host,
  env: Readonly<Record<string, string>> = {},
): Promise<TestEvidence> {
  if (options.testCommand !== null) {
    await host.runCommand({
      line: options.testCommand,
      cwd: root,
      timeoutSeconds: options.testTimeoutSeconds,
      env,
    });
  }
  const problems: { path: string | null; message: string }[] = [];
  const files = new Set(options.testReports.flatMap((glob) => findReportFiles(root, glob)));
  const tests = [...files].flatMap((file) => {
    try {
      return readJunit(decodeText(readFileSync(file)) ?? '').map((test) =>
        classify(test, project.snapshot),
      );
    } catch (error) {
      problems.push({
        path: relative(root, file),
        message: `This report cannot be read: ${messageOf(error)}`,
      });
      return [];
    }
  });
  if (tests.length + problems.length === 0) {
    problems.push({
      path: null,
      message: `No test results in ${options.testReports.join(', ')}. Make the test step write its report there.`,
    });
  }
  return { tests, problems };
}
