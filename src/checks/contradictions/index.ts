import { decisionsOf } from '../../project/decisions.js';
import { count } from '../../wording.js';
import { type Check, noFeatureReason } from '../check.js';
import { choice, laterDecisionsOf } from './choice.js';

export const contradictionsCheck: Check = {
  name: 'contradictions',
  purpose: 'Compares the decisions of DISCUSS with those of the later waves.',
  rules: [choice],
  skipReason: (context) =>
    noFeatureReason(context) ??
    (context.features.some(
      (feature) =>
        decisionsOf(feature, 'discuss').length > 0 && laterDecisionsOf(feature).length > 0,
    )
      ? undefined
      : 'no decisions to compare'),
  figure: (_context, findings) =>
    findings.length === 0
      ? 'Reconciliation passed -- 0 contradictions'
      : count(findings.length, 'contradiction'),
  data: (_context, findings) =>
    findings.length === 0
      ? {}
      : { CLARIFICATION_NEEDED: true, questions: findings.map(({ message }) => message) },
};
