import { isNewlyAccepted, slicesOf } from '../../project/handoff/handoffs.js';
import { oracleFaultOf } from '../../project/handoff/oracles.js';
import { isDelivered } from '../../project/work/work.js';
import type { Rule } from '../rule.js';

export const missingOracle: Rule = {
  id: 'tests/missing-oracle',
  summary: "A slice's craft run is accepted, but its oracle does not exist or is skipped.",
  why: 'An accepted run says that the oracle passed, and nWave never runs it to see.',
  fix: 'Commit the oracle and let it run, or correct its place in the handoff.',
  levels: { recommended: 'error', strict: 'error' },
  alwaysNew: true,
  *run({ features, change, evidence }) {
    // Later work may retire the tests of a delivered feature.
    for (const slice of features.filter((each) => change ?? !isDelivered(each)).flatMap(slicesOf)) {
      const { feature, id, craft } = slice;
      if (!craft || !isNewlyAccepted(change, craft)) continue;
      const fault = oracleFaultOf(slice, evidence.tests);
      if (fault === undefined) continue;
      yield {
        subject: id,
        feature: feature.id,
        path: craft.path,
        line: 1,
        message: `The craft run of ${id} is accepted, but ${fault}. Commit the oracle and let it run, or correct its place in the handoff.`,
      };
    }
  },
};
