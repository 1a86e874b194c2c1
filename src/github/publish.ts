import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { messageOf } from '../errors.js';
import type { Report } from '../gate/report.js';
import { markdownText, terminalText } from '../report/escape.js';
import { type Format, render } from '../report/formats.js';
import { fitMarkdown } from '../report/markdown/fit.js';
import { isOpenWarning } from '../report/overview.js';
import { excerpt } from '../wording.js';
import { annotate } from './annotations.js';
import { type Comment, publishComment } from './comment.js';
import type { WorkflowEvent } from './event.js';
import type { Inputs } from './inputs.js';
import type { Source } from './links.js';
import { setOutputs, writeReportFile } from './outputs.js';
import * as core from '@actions/core';

export interface Job {
  readonly event: WorkflowEvent;
  readonly inputs: Inputs;
}

// GitHub drops a larger summary whole. The line end that follows the text counts too.
const MOST_SUMMARY_BYTES = 1024 ** 2 - 2;

/** Sends the report everywhere that it goes. No failure here changes the verdict. */
export async function publish(report: Report, source: Source, job: Job): Promise<void> {
  const { format, verbose, output, sarifFile, commentKey } = job.inputs;
  const style = { colour: false, verbose, prefix: source.prefix };
  // The work tree means nothing to a reader on GitHub.
  const shown = { ...report, head: source.commit };
  const markdown = (mostBytes: number): string =>
    fitMarkdown(shown, { link: source.link, name: commentKey, verbose }, mostBytes);
  const save = (file: string, as: Format): void => {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, render(report, as, style));
  };

  const logged = output === null ? format : 'text';
  core.info(render(logged === 'text' ? shown : report, logged, style));
  annotate(report.findings, source.prefix);
  await attempt('set the outputs', () => {
    setOutputs(report);
    writeReportFile(report);
  });
  await attempt('write the output file', () => {
    if (output !== null) save(output, format);
  });
  await attempt('write the SARIF file', () => {
    if (sarifFile === null) return;
    save(sarifFile, 'sarif');
    core.setOutput('sarif-file', sarifFile);
  });
  await writeSummary(markdown(MOST_SUMMARY_BYTES));
  const worthPosting = report.findings.some(
    (finding) => finding.blocking || isOpenWarning(finding),
  );
  await comment(job, { text: markdown, worthPosting });
}

/** An earlier verdict must not stay on the pull request as if it were this run's. */
export async function publishFailure(message: string, job: Job | undefined): Promise<void> {
  const text = `## 🚫 wavegate could not run\n\n${markdownText(excerpt(message, 2000))}\n`;
  await writeSummary(text);
  if (job) await comment(job, { text: () => text, worthPosting: false });
}

async function writeSummary(text: string): Promise<void> {
  await attempt('write the job summary', () => core.summary.addRaw(text, true).write());
}

async function comment(
  { event, inputs }: Job,
  { text, worthPosting }: Pick<Comment, 'text' | 'worthPosting'>,
): Promise<void> {
  if (event.kind !== 'pull request' || inputs.comment === 'never') return;
  await attempt('comment on the pull request', () =>
    publishComment(inputs.token, {
      pullRequest: event.number,
      key: inputs.commentKey,
      text,
      worthPosting: worthPosting || inputs.comment === 'always',
    }),
  );
}

export async function attempt(what: string, work: () => unknown): Promise<void> {
  try {
    await work();
  } catch (error) {
    core.warning(terminalText(`wavegate could not ${what}: ${messageOf(error)}`));
  }
}
