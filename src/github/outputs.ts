import { appendFileSync, mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as core from '@actions/core';
import type { Report } from '../gate/report.js';
import { jsonPieces } from '../report/json-pieces.js';
import { isOpenWarning } from '../report/overview.js';

export function setOutputs({
  verdict,
  findings,
  questions,
  tests,
  scaffolds,
  ledger,
}: Report): void {
  const outputs = {
    verdict,
    errors: findings.filter(({ blocking, severity }) => blocking && severity === 'error').length,
    warnings: findings.filter(isOpenWarning).length,
    contradictions: questions?.length ?? 0,
    red: tests.filter((test) => test.class === 'red').length,
    broken: tests.filter((test) => test.class === 'broken').length,
    regressions: ledger?.regressed ?? 0,
    lost: ledger?.lost ?? 0,
    scaffolds: scaffolds.length,
  };
  for (const [name, value] of Object.entries(outputs)) core.setOutput(name, value);
}

/** In a folder of its own outside the work tree, so that two gates in one job keep both reports. */
export function writeReportFile(report: Report): void {
  const folder = mkdtempSync(join(process.env.RUNNER_TEMP ?? tmpdir(), 'wavegate-'));
  const file = join(folder, 'report.json');
  for (const piece of jsonPieces(report)) appendFileSync(file, piece);
  core.setOutput('report-file', file);
}
