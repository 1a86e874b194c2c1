import { materialOf } from '../../project/contradictions/judge/passages.js';
import { excerpt } from '../../wording.js';
import { type Check, noFeatureReason } from '../check.js';
import type { Finding } from '../rule.js';
import { falsePass } from './false-pass.js';
import { decisionsCompared, figureOf } from './figure.js';
import { judgeFailed, judged } from './judge.js';
import { openClarification } from './open-clarification.js';
import { CONFLICT_RULES } from './open-conflicts.js';
import { superseded } from './superseded.js';

const OPEN_RULES = new Set<string>([...Object.values(CONFLICT_RULES), judged].map(({ id }) => id));

function openAmong(findings: readonly Finding[]): Finding[] {
  return findings.filter(({ rule, waived }) => OPEN_RULES.has(rule) && waived === undefined);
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
    (decisionsCompared(context) > 0 || (context.evidence.judge && context.features.some(materialOf))
      ? undefined
      : 'no decisions to compare: none could be read from both DISCUSS and a later wave'),
  figure: (context, findings) => figureOf(context, openAmong(findings)),
  data({ evidence: { judge } }, findings) {
    const questions = openAmong(findings).map(questionOf);
    const read = [...(judge?.judgements.values() ?? [])].filter(({ failure }) => !failure);
    return {
      ...(judge && { judge: { name: judge.name, featuresRead: read.length, ...judge.usage } }),
      ...(questions.length > 0 && { CLARIFICATION_NEEDED: true, questions }),
    };
  },
};
