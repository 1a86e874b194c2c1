import { readFileSync } from 'node:fs';
import { relative } from 'node:path';
import { classify } from '../checks/tests/classify.js';
import type { TestEvidence } from '../checks/tests/evidence.js';
import { messageOf } from '../errors.js';
import { readJunit } from '../formats/reports/junit.js';
import { decodeText } from '../repo/decode.js';
import { findReportFiles } from '../run/report-files.js';
import type { Host } from './host.js';
import type { GateOptions } from './options.js';
import type { Workspace } from './workspace.js';

export async function gatherTests(
  { root, view }: Workspace,
  options: GateOptions,
  host: Host,
): Promise<TestEvidence | null> {
  if (options.testReports.length === 0 && options.testCommand === null) return null;
  if (options.testCommand !== null) {
    await host.runCommand({
      line: options.testCommand,
      cwd: root,
      timeoutSeconds: options.testTimeoutSeconds,
    });
  }
  const problems: { path: string | null; message: string }[] = [];
  const files = new Set(options.testReports.flatMap((glob) => findReportFiles(root, glob)));
  const tests = [...files].flatMap((file) => {
    try {
      return readJunit(decodeText(readFileSync(file)) ?? '').map((test) =>
        classify(test, view.project.snapshot),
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
