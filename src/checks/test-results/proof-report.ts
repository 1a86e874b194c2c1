import type { ProofReport, ProofResult } from '../../project/results/proof/evidence.js';
import { proofOf } from '../../project/results/proof/step-proofs.js';
import type { Section } from '../check.js';
import type { Context, Rule } from '../rule.js';
import { neverRed, proofInconclusive } from './never-red.js';
import { unwired } from './unwired.js';

export const proofRules: readonly Rule[] = [neverRed, proofInconclusive, unwired];

const LABELS: Readonly<Record<ProofResult, string>> = {
  proved: 'proved',
  'proved-weakly': 'proved weakly',
  'never-red': 'never RED',
  inconclusive: 'inconclusive',
  'not-needed': 'not needed',
};

export function proofData(context: Context): { proof?: ProofReport } {
  const { proof } = context.evidence;
  if (!proof) return {};
  const { steps, tests } = proofOf(context);
  return {
    proof: {
      status: proof.status,
      reason: proof.status === 'ran' ? null : proof.reason,
      steps: steps.map(({ work, result, reason, tests: own }) => ({
        feature: work.feature?.id ?? null,
        step: work.id,
        result,
        reason,
        tests: own.map(({ name }) => name),
      })),
      tests,
    },
  };
}

export function proofSections(context: Context): Section[] {
  const { proof } = proofData(context);
  if (!proof) return [];
  const title = 'Proof of RED';
  if (proof.status !== 'ran')
    return [{ title, lines: [`${LABELS[proof.status]}: ${proof.reason ?? ''}`] }];
  const rows = [
    ...proof.steps.map(({ feature, step, result, reason }) => [
      ['step', feature, step].filter(Boolean).join(' '),
      LABELS[result],
      reason ?? '',
    ]),
    ...proof.tests.map(({ name, result, reason }) => [name, LABELS[result], reason ?? '']),
  ];
  return rows.length === 0
    ? [{ title, lines: ['The change delivers no step, and adds or enables no test.'] }]
    : [{ title, table: { columns: ['Step or test', 'Proof', 'Why'], rows } }];
}

/** The step table's cell for a step; undefined when no proof was asked for, or none covers it. */
export function proofLabel(context: Context, feature: string, step: string): string | undefined {
  const judged = proofOf(context).steps.find(
    ({ work }) => work.feature?.id === feature && work.id === step,
  );
  return judged && LABELS[judged.result];
}
