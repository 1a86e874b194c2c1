import { groupBy } from '../../collections.js';
import type { DoneClaim } from '../../project/results/expectations.js';
import { excerpt } from '../../wording.js';
import type { Rule } from '../rule.js';
import { failureGroups } from './failure-groups.js';

export const stepNotGreen: Rule = {
  id: 'tests/step-not-green',
  summary: 'A step, a slice or a feature is said to be done, but its test fails or is skipped.',
  why: 'A step is GREEN only once its scenario passes, so the log or the commit claims a pass that did not happen.',
  fix: 'Make the test pass, or leave the step open. If a later step is to finish it, give that step the same `scenario_name`.',
  levels: { recommended: 'error', strict: 'error' },
  alwaysNew: true,
  *run({ evidence }) {
    const byClaim = groupBy(evidence.tests?.with('said-done') ?? [], ({ claim, test }) =>
      [claim.feature.id, claim.unit?.id, claim.isSure, test.class].join(),
    );
    for (const entries of byClaim.values()) {
      const claim = entries[0]?.claim;
      if (!claim) continue;
      for (const { first, who, headline, related } of failureGroups(
        entries.map(({ test }) => test),
      )) {
        yield {
          subject: first.name,
          feature: claim.feature.id,
          path: first.path,
          line: first.line,
          related,
          message: `${saidBy(claim)}, but ${who} ${first.class === 'skipped' ? 'skipped' : `${first.class.toUpperCase()}: ${headline}`}. ${adviceOn(claim)}`,
          atMost: claim.isSure ? undefined : 'warning',
        };
      }
    }
  },
};

function saidBy({ feature, unit }: DoneClaim): string {
  return unit
    ? `${unit.kind === 'step' ? 'Step' : 'Slice'} ${excerpt(unit.id)} is said to be done`
    : `This change closes ${feature.id}`;
}

function adviceOn({ unit }: DoneClaim): string {
  if (unit?.kind === 'slice') return 'Make it pass, or leave the slice open.';
  return unit
    ? 'Make it pass, or give an open step that will finish it the same scenario_name.'
    : 'Make it pass, or plan an open step that names it.';
}
