import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import * as core from '@actions/core';
import { context } from '@actions/github';
import { messageOf } from '../errors.js';
import { runGate } from '../gate/gate.js';
import { readGateOptions } from '../gate/options.js';
import type { Report } from '../gate/report.js';
import { terminalText } from '../report/escape.js';
import { renderJson } from '../report/json.js';
import { renderMarkdown } from '../report/markdown.js';
import { isOpenWarning, verdictPhrase } from '../report/overview.js';
import { actionRunner } from './action-runner.js';
import { annotate } from './annotations.js';
import { upsertComment } from './comment.js';

export async function runAction(): Promise<void> {
  try {
    const dir = resolve(process.env.GITHUB_WORKSPACE ?? '.', core.getInput('working-directory'));
    const token = core.getInput('token');
    const options = readGateOptions(dir, (name) => [core.getInput(name)].filter(Boolean));
    const pullRequest = context.payload.pull_request as
      { number: number; base: { sha: string } } | undefined;
    const base = options.base ?? pullRequest?.base.sha ?? null;
    const report = await runGate(
      { ...options, base },
      { runCommand: actionRunner(token), gitSettings: [] },
    );
    const markdown = renderMarkdown(report);
    annotate(report);
    setOutputs(report);
    await core.summary.addRaw(markdown).write();
    if (pullRequest) await upsertComment(token, pullRequest.number, markdown);
    if (report.verdict === 'fail') core.setFailed(`wavegate: ${verdictPhrase(report)}`);
  } catch (error) {
    core.error(terminalText(messageOf(error)));
    process.exitCode = 2;
  }
}

function setOutputs(report: Report): void {
  const file = join(
    mkdtempSync(join(process.env.RUNNER_TEMP ?? tmpdir(), 'wavegate-')),
    'report.json',
  );
  writeFileSync(file, renderJson(report));
  const outputs = {
    verdict: report.verdict,
    errors: report.findings.filter(({ blocking }) => blocking).length,
    warnings: report.findings.filter(isOpenWarning).length,
    contradictions: report.questions?.length ?? 0,
    red: report.tests.filter((test) => test.class === 'red').length,
    broken: report.tests.filter((test) => test.class === 'broken').length,
    scaffolds: report.scaffolds.length,
    'report-file': file,
  };
  for (const [name, value] of Object.entries(outputs)) core.setOutput(name, value);
}
