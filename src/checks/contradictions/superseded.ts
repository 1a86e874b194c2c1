import { reconcile } from '../../project/contradictions/reconcile.js';
import type { Rule } from '../rule.js';
import { citationOf, contrastOf, nameOf, observe } from './open-conflicts.js';

export const superseded: Rule = {
  id: 'contradictions/superseded',
  summary: 'A later wave openly changes a DISCUSS decision.',
  why: 'An acknowledged change is the method working, but the old decision still stands in DISCUSS for anyone who reads only that.',
  fix: 'Nothing is required. Write scenarios from the later decision, and strike the earlier one through if you like.',
  levels: { recommended: 'notice', strict: 'notice' },
  *run({ features }) {
    for (const feature of features) {
      for (const conflict of reconcile(feature).superseded) {
        const { earlier, later, note } = conflict;
        yield {
          ...observe(feature, conflict),
          message: `${nameOf(earlier)} and ${nameOf(later)} differ, and the change is acknowledged: ${contrastOf(conflict)}. Write scenarios from the decision that replaced the other.`,
          related: [...new Set([earlier, later, note])].map(citationOf),
        };
      }
    }
  },
};
