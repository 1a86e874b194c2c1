import { KNOWN_VERSION, lineIn } from '../../formats/handoff/handoff.js';
import { formerSelf } from '../../project/features/renamed-features.js';
import { handoffOf, slicesOf } from '../../project/handoff/handoffs.js';
import { editedSinceApproval } from '../../project/handoff/oracles.js';
import { isDelivered } from '../../project/work/work.js';
import { excerpt, shortList } from '../../wording.js';
import type { Rule } from '../rule.js';

export const unknownVersion: Rule = {
  id: 'steps/unknown-version',
  summary: 'A handoff is of a version that this release does not know.',
  why: 'Its slices, runs and tests are not checked, which must not pass for a clean result.',
  fix: 'Update wavegate.',
  levels: { recommended: 'warning', strict: 'error' },
  // The feature goes unchecked in every change, and not only in the one that brought the handoff.
  alwaysNew: true,
  *run({ features }) {
    for (const feature of features) {
      const handoff = handoffOf(feature);
      if (handoff?.unknown === undefined) continue;
      const message = `This handoff ${excerpt(handoff.unknown, 80)}, and wavegate reads version ${KNOWN_VERSION} of nwdes.handoff. The feature was not checked: update wavegate.`;
      yield {
        subject: '',
        feature: feature.id,
        path: handoff.path,
        line: lineIn(handoff, ['version']),
        message,
      };
    }
  },
};

export const uncoveredPromise: Rule = {
  id: 'steps/uncovered-promise',
  summary: 'A promise is in no slice, or no acceptance row covers it.',
  why: 'The feature can then be accepted without it ever being built or tested.',
  fix: 'Give the promise to a slice and cover it with a row, or withdraw it.',
  levels: { recommended: 'warning', strict: 'error' },
  *run({ features }) {
    for (const feature of features) {
      const handoff = handoffOf(feature);
      if (!handoff?.slices.length) continue;
      for (const { text: id, at } of handoff.promises) {
        const own = handoff.slices.filter(({ promises }) => promises.includes(id));
        const isAwaited = own.some(({ covered }) => covered === undefined);
        const isCovered = handoff.slices.some(({ covered }) => covered?.includes(id));
        if (own.length > 0 && (isAwaited || isCovered)) continue;
        const fault = own.length === 0 ? 'is in no slice' : 'is covered by no acceptance row';
        const message = `Promise ${id} ${fault}. Cover it, or withdraw it.`;
        yield {
          subject: id,
          feature: feature.id,
          path: handoff.path,
          line: lineIn(handoff, at),
          message,
        };
      }
    }
  },
};

export const oracleEdited: Rule = {
  id: 'steps/oracle-edited',
  summary: "A slice's tests were edited after the review that approved them.",
  why: 'The crafter may not change the test that judges its work.',
  fix: 'Restore the tests, or have the oracle reviewed again.',
  levels: { recommended: 'warning', strict: 'error' },
  alwaysNew: true,
  *run({ features, change }) {
    for (const slice of features.flatMap(slicesOf)) {
      const { feature, id, oracle } = slice;
      const before = change ? formerSelf(change, feature) : feature;
      if (!oracle || change?.paths.has(oracle.path) === false || (before && isDelivered(before)))
        continue;
      const titles = editedSinceApproval(slice).map((title) => `"${excerpt(title, 80)}"`);
      if (titles.length === 0) continue;
      const message = `${shortList(titles, 3)} changed after the oracle of ${id} was approved. Restore it, or have the oracle reviewed again.`;
      yield { subject: id, feature: feature.id, path: oracle.path, message };
    }
  },
};
