import { isSkipped } from '../../formats/scenarios/gherkin.js';
import type { Feature } from '../../project/features/features.js';
import { isFinalized } from '../../project/features/finalized.js';
import { withFullSuite } from '../../project/features/lean-features.js';
import { wavesOf } from '../../project/features/waves.js';
import {
  hasTag,
  isBugTest,
  isSkeleton,
  type PlacedScenario,
  suiteOf,
  withGherkin,
} from '../../project/scenarios/suite.js';
import { isDelivered, unitCountsOf } from '../../project/work/work.js';
import { count } from '../../wording.js';
import type { Rule } from '../rule.js';
import { groupedByFile, type Offence, offenceAt, quoted } from './observe.js';

/** Such a scenario stays out of an ordinary run without a skip tag, and may keep one for good. */
function runsApart(scenario: PlacedScenario): boolean {
  return hasTag(scenario, 'requires-external', 'manual');
}

function enabledEarly(feature: Feature): Offence[] {
  const steps = unitCountsOf(feature);
  const isUnknown = steps === null && wavesOf(feature).includes('deliver');
  if (isUnknown || isDelivered(feature) || isFinalized(feature)) return [];
  const enabled = suiteOf(feature).filter(
    (one) => ![isSkipped, isSkeleton, isBugTest, runsApart].some((isExempt) => isExempt(one)),
  );
  const done = steps?.done ?? 0;
  // One for each step that is done, and one for the step in hand.
  if (enabled.length <= done + 1) return [];
  return enabled.slice(done + 1).map((one) => offenceAt(one, done > 0 ? 'notice' : undefined));
}

export const enabledTooEarly: Rule = {
  id: 'scenarios/enabled-too-early',
  summary: 'More scenarios are enabled than the delivery has reached.',
  why: 'With many scenarios failing at once, no step can end with all tests green.',
  fix: 'Tag each scenario but the skeleton @skip or @pending, and take one tag off in each step.',
  levels: { recommended: 'notice', strict: 'error' },
  run: (context) =>
    groupedByFile(
      context,
      withFullSuite(context),
      enabledEarly,
      (offences) =>
        `Enabled ahead of the delivery: ${quoted(offences)}. Tag scenarios @skip, and enable one in each step.`,
    ),
};

export const leftSkipped: Rule = {
  id: 'scenarios/left-skipped',
  summary: 'Each step of a feature is done, and scenarios are still tagged to be skipped.',
  why: 'Either the behaviour was never built, or a tag hides a test that should guard it.',
  fix: 'Enable the scenarios, plan steps for them, or delete them.',
  levels: { recommended: 'notice', strict: 'notice' },
  run: (context) =>
    groupedByFile(
      context,
      withGherkin(context),
      (feature) => {
        const skipped = suiteOf(feature).filter((one) => isSkipped(one) && !runsApart(one));
        return skipped.length > 0 && isDelivered(feature)
          ? skipped.map((one) => offenceAt(one))
          : [];
      },
      (offences) =>
        `The delivery is done, with ${count(offences.length, 'scenario')} still skipped here: ${quoted(offences)}. Enable them, plan steps for them, or delete them.`,
    ),
};
