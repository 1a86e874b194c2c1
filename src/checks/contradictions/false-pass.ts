import { passesIn } from '../../formats/documents/reconciliation-log.js';
import type { Conflict } from '../../project/contradictions/conflict.js';
import { reconcile } from '../../project/contradictions/reconcile.js';
import { scanDocuments } from '../../project/documents/scan-documents.js';
import type { Feature } from '../../project/features/features.js';
import { count } from '../../wording.js';
import { levelOf } from '../levels.js';
import type { Rule } from '../rule.js';
import { waiverFor } from '../waivers.js';
import { citationOf, CONFLICT_RULES, observe } from './open-conflicts.js';

function reportedConflicts(feature: Feature): Conflict[] {
  const { project } = feature;
  return reconcile(feature).open.filter((conflict) => {
    const rule = CONFLICT_RULES[conflict.kind];
    return (
      levelOf(rule, project.config) !== 'off' &&
      waiverFor(project, rule.id, observe(feature, conflict)) === undefined
    );
  });
}

export const falsePass: Rule = {
  id: 'contradictions/false-pass',
  summary: 'A document claims that reconciliation passed while a contradiction is open.',
  why: 'Those who read the claim will not look again.',
  fix: 'Settle the contradiction, or remove the claim until it is settled.',
  levels: { recommended: 'warning', strict: 'error' },
  *run({ features }) {
    for (const feature of features) {
      const conflicts = reportedConflicts(feature);
      const [first] = conflicts;
      if (!first) continue;
      const open = count(conflicts.length, 'contradiction');
      for (const { path, lines } of scanDocuments(feature, passesIn)) {
        const line = lines.at(-1);
        if (line === undefined) continue;
        yield {
          subject: 'reconciliation passed',
          feature: feature.id,
          path,
          line,
          message: `Reconciliation is said to have passed, with ${open} open. Settle what is open, or remove the claim.`,
          related: [first.earlier, first.later].map(citationOf),
        };
      }
    }
  },
};
