import * as core from '@actions/core';
import { checkOf, type Finding } from '../checks/rule.js';
import { InputError, messageOf } from '../errors.js';
import { runGate } from '../gate/gate.js';
import { EMPTY_REPORT, type Report } from '../gate/report.js';
import { terminalText } from '../report/escape.js';
import { verdictPhrase } from '../report/overview.js';
import { actionRunner } from './action-runner.js';
import { actionStore } from './cache-store.js';
import { openCheckout } from './checkout.js';
import { rangeOf } from './event-range.js';
import { isNoCommit, isToTrunk, readEvent } from './event.js';
import { namedNumber, readInputs } from './inputs.js';
import { NO_SOURCE, type Source, sourceOf } from './links.js';
import { type Job, publish, publishFailure } from './publish.js';
import { descriptionOf, namedPullRequest } from './pull-requests.js';
import { type Start, withNotes } from './push-range.js';
import { judgeOnTrunk } from './trunk.js';

const COULD_NOT_RUN = 2;

export async function runAction(): Promise<void> {
  let job: Job | undefined;
  try {
    const number = namedNumber();
    const event =
      number === null ? readEvent() : await namedPullRequest(core.getInput('token'), number);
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

async function judge(job: Job): Promise<{ report: Report; source: Source }> {
  const { event, inputs } = job;
  if (event.kind === 'push' && isNoCommit(event.after)) {
    const note = 'Nothing to check: this push deletes a ref.';
    return { report: { ...EMPTY_REPORT, note }, source: NO_SOURCE };
  }
  const { gitSettings, clone } = openCheckout(inputs.gate.dir, inputs.token);
  const { head, tip, ...own } = rangeOf(event, inputs.gate, clone);
  const source = clone && tip !== undefined ? sourceOf(event, clone, tip) : NO_SOURCE;
  const host = {
    runCommand: actionRunner(inputs.token),
    gitSettings,
    store: actionStore(event, inputs.commentKey),
    announce: core.info,
  };
  const judgeFrom = async ({ base, note }: Start): Promise<Report> => {
    const isPush = event.kind === 'push' && clone && base !== null;
    const landed = isPush ? clone.repository.historyOf(tip ?? event.after).since(base) : [];
    const { description, ...described } = await descriptionOf(event, inputs.token, landed);
    const report = await runGate({ ...inputs.gate, base, head, description }, host);
    // A description that could not be read matters only to the findings that it might have answered.
    const matters = description !== null || report.findings.some(isAboutReading);
    return withNotes(report, note, matters ? described.note : undefined, report.note);
  };
  const followsEvent = inputs.gate.base === null && inputs.gate.head === null;
  const report =
    clone && followsEvent && event.kind === 'push' && isToTrunk(event)
      ? await judgeOnTrunk({ clone, inputs, own, pushed: event.after }, judgeFrom)
      : await judgeFrom(own);
  return { report, source };
}

function isAboutReading({ rule, severity }: Finding): boolean {
  return checkOf(rule) === 'reading' && severity !== 'notice';
}
