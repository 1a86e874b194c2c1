import * as core from '@actions/core';
import { InputError, messageOf } from '../errors.js';
import { runGate } from '../gate/gate.js';
import { EMPTY_REPORT, type Report } from '../gate/report.js';
import { terminalText } from '../report/escape.js';
import { verdictPhrase } from '../report/overview.js';
import { actionRunner } from './action-runner.js';
import { actionStore } from './cache-store.js';
import { openCheckout } from './checkout.js';
import { isNoCommit, readEvent } from './event.js';
import { rangeOf } from './event-range.js';
import { readInputs } from './inputs.js';
import { NO_SOURCE, type Source, sourceOf } from './links.js';
import { type Job, publish, publishFailure } from './publish.js';

const COULD_NOT_RUN = 2;

export async function runAction(): Promise<void> {
  let job: Job | undefined;
  try {
    const event = readEvent();
    job = { event, inputs: readInputs(event) };
    const { report, source } = await judge(job);
    await publish(report, source, job);
    if (report.verdict === 'pass') return;
    const verdict = `wavegate: ${verdictPhrase(report)}`;
    if (job.inputs.gate.failOn === 'never') core.info(`${verdict}, but fail-on is never.`);
    else core.setFailed(verdict);
  } catch (error) {
    process.exitCode = COULD_NOT_RUN;
    core.error(terminalText(`wavegate could not run: ${messageOf(error)}`));
    if (error instanceof Error && !(error instanceof InputError)) {
      core.debug(terminalText(error.stack ?? ''));
    }
    await publishFailure(messageOf(error), job);
  }
}

async function judge({ event, inputs }: Job): Promise<{ report: Report; source: Source }> {
  if (event.kind === 'push' && isNoCommit(event.after)) {
    const note = 'Nothing to check: this push deletes a ref.';
    return { report: { ...EMPTY_REPORT, note }, source: NO_SOURCE };
  }
  const { gitSettings, clone } = openCheckout(inputs.gate.dir, inputs.token);
  const { base, head, tip, note } = rangeOf(event, inputs.gate, clone);
  const source = clone && tip !== undefined ? sourceOf(event, clone, tip) : NO_SOURCE;
  const host = {
    runCommand: actionRunner(inputs.token),
    gitSettings,
    store: actionStore(event, inputs.commentKey),
    announce: core.info,
  };
  const report = await runGate({ ...inputs.gate, base, head }, host);
  const notes = [note, report.note].filter((sentence) => sentence !== undefined);
  return { report: notes.length === 0 ? report : { ...report, note: notes.join(' ') }, source };
}
