import type { JudgeEvidence, JudgeUsage } from '../../project/contradictions/judge/evidence.js';
import { comparedOf } from '../../project/contradictions/reconcile.js';
import { count } from '../../wording.js';
import type { Context, Finding } from '../rule.js';

export function decisionsCompared({ features }: Context): number {
  return features
    .flatMap((feature) => comparedOf(feature) ?? [])
    .reduce((sum, { earlier, later }) => sum + earlier.length + later.length, 0);
}

/** The check's row: what was found, and by which means. */
export function figureOf(context: Context, open: readonly Finding[]): string {
  const { judge } = context.evidence;
  const asked = [...(judge?.judgements.values() ?? [])];
  const read = asked.filter(({ failure }) => failure === undefined).length;
  const found = open.some((finding) => finding.new || finding.blocking)
    ? count(open.length, 'open contradiction')
    : open.length > 0
      ? `none new, ${count(open.length, 'contradiction')} already in the base`
      : 'none found';
  const unread = asked.find(({ failure }) => failure !== undefined)?.failure;
  if (!judge || read === 0) {
    const compared = `${count(decisionsCompared(context), 'decision')} compared by rules alone`;
    return `${found}; ${compared}; ${whyUnread(judge, unread)}`;
  }
  const share = read === asked.length ? '' : `${read} of `;
  const rest = unread === undefined ? '' : `; for the rest the judge ${unread}`;
  const misquoted = asked.reduce((sum, judgement) => sum + judgement.misquoted, 0);
  const dropped = misquoted === 0 ? '' : `; ${count(misquoted, 'misquoted pair')} dropped`;
  return `${found}; ${share}${count(asked.length, 'feature')} read by a model, ${judge.name} (${costOf(judge.usage)})${dropped}${rest}`;
}

function whyUnread(judge: JudgeEvidence | null, failure: string | undefined): string {
  if (!judge) return 'no model read the text';
  if (judge.lacks !== undefined) return `the judge has no ${judge.lacks}`;
  return failure === undefined ? 'nothing changed for the judge to read' : `the judge ${failure}`;
}

function costOf({
  calls,
  storedAnswers,
  inputTokens,
  outputTokens,
  isEstimate,
}: JudgeUsage): string {
  const tokens = `${isEstimate ? 'about ' : ''}${count(inputTokens + outputTokens, 'token')}`;
  return [
    count(calls, 'call'),
    ...(calls > 0 ? [tokens] : []),
    ...(storedAnswers > 0 ? [count(storedAnswers, 'stored answer')] : []),
  ].join(', ');
}
