import { count, excerpt } from '../../wording.js';
import { type Check, noFeatureReason } from '../check.js';
import type { Context, Finding } from '../rule.js';
import { falsePass } from './false-pass.js';
import { judgeFailed, judged } from './judge/rules.js';
import { openClarification } from './open-clarification.js';
import { CONFLICT_RULES } from './open-conflicts.js';
import { comparedOf } from './reconcile.js';
import { superseded } from './superseded.js';

const OPEN_RULES = new Set<string>([...Object.values(CONFLICT_RULES), judged].map(({ id }) => id));

function openAmong(findings: readonly Finding[]): Finding[] {
  return findings.filter(({ rule, waived }) => OPEN_RULES.has(rule) && waived === undefined);
}

function decisionsCompared({ features }: Context): number {
  return features
    .flatMap((feature) => comparedOf(feature) ?? [])
    .reduce((sum, { earlier, later }) => sum + earlier.length + later.length, 0);
}

function questionOf({ related }: Finding): string {
  const sides = related.map(
    ({ path, line, text }) => `"${excerpt(text, 240)}" (${path}:${line ?? 1})`,
  );
  return `Which holds: ${sides.join(' or ')}?`;
}

export const contradictionsCheck: Check = {
  name: 'contradictions',
  purpose: 'Compares the decisions of DISCUSS with those of the later waves.',
  rules: [
    ...Object.values(CONFLICT_RULES),
    superseded,
    falsePass,
    openClarification,
    judged,
    judgeFailed,
  ],
  skipReason: (context) =>
    noFeatureReason(context) ??
    (decisionsCompared(context) > 0
      ? undefined
      : 'no decisions to compare: none could be read from both DISCUSS and a later wave'),
  figure(context, findings) {
    const open = openAmong(findings);
    const isOwn = open.some((finding) => finding.new || finding.blocking);
    const found = isOwn
      ? count(open.length, 'open contradiction')
      : `none new; ${count(open.length, 'contradiction')} already in the base`;
    const outcome = open.length === 0 ? 'Reconciliation passed -- 0 contradictions' : found;
    return `${outcome} (${count(decisionsCompared(context), 'decision')} compared)`;
  },
  data(_context, findings) {
    const questions = openAmong(findings).map(questionOf);
    return questions.length === 0 ? {} : { CLARIFICATION_NEEDED: true, questions };
  },
};
