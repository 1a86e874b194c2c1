import type { JudgeEvidence, Judgement } from '../checks/contradictions/evidence.js';
import { parseAnswer } from '../checks/contradictions/judge/answer.js';
import { needsJudging, promptFor } from '../checks/contradictions/judge/prompt.js';
import { messageOf } from '../errors.js';
import type { Command } from '../run/command.js';
import { count, excerpt } from '../wording.js';
import type { Host } from './host.js';
import type { GateOptions } from './options.js';
import type { Workspace } from './workspace.js';

/** A judge that is down would otherwise cost an audit its time limit once for every feature. */
const MAX_FAILURES_IN_A_ROW = 3;

/** Asks the user's judge command about each feature whose decisions changed. */
export async function gatherJudge(
  { root, view }: Workspace,
  { judgeCommand, judgeTimeoutSeconds }: GateOptions,
  host: Host,
): Promise<JudgeEvidence | null> {
  if (judgeCommand === null) return null;
  const command = {
    line: judgeCommand,
    cwd: root,
    timeoutSeconds: judgeTimeoutSeconds,
    quiet: true,
  };
  const judgements = new Map<string, Judgement>();
  let failures = 0;
  for (const feature of view.features.filter((one) => needsJudging(one, view.change))) {
    const judgement =
      failures < MAX_FAILURES_IN_A_ROW
        ? await ask(host, { ...command, input: promptFor(feature) })
        : { failure: `was given up after ${MAX_FAILURES_IN_A_ROW} failures in a row` };
    failures = 'failure' in judgement ? failures + 1 : 0;
    judgements.set(feature.id, judgement);
  }
  return judgements;
}

async function ask(host: Host, command: Command): Promise<Judgement> {
  try {
    const { exitCode, timedOut, stdout } = await host.runCommand(command);
    if (timedOut) return { failure: `took more than ${count(command.timeoutSeconds, 'second')}` };
    // Its output stays out of the report, which may be posted where a key must not show.
    if (exitCode === null) return { failure: 'was ended by a signal' };
    if (exitCode !== 0) return { failure: `exited with code ${exitCode}` };
    const pairs = parseAnswer(stdout);
    return pairs ? { pairs } : { failure: 'printed no JSON answer with a list of contradictions' };
  } catch (error) {
    return { failure: `could not start (${excerpt(messageOf(error))})` };
  }
}
