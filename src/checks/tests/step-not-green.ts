import { groupBy, memoize } from '../../collections.js';
import { scenariosOf } from '../../project/acceptance.js';
import { closingEventOf, deliveriesOf, eventsByStep } from '../../project/delivery.js';
import type { Feature } from '../../project/features.js';
import { excerpt } from '../../wording.js';
import type { Rule } from '../rule.js';
import type { ClassifiedTest } from './evidence.js';
import { failureGroups } from './failure-groups.js';
import { standingsIn } from './ownership/standing.js';
import { keyFinder, scenarioKey, scenarioKeysOf, testNameOf } from './ownership/test-names.js';

export const stepNotGreen: Rule = {
  id: 'tests/step-not-green',
  summary: "A step is logged as done, but its scenario's test is RED.",
  why: 'A step is committed only once its scenario passes. Either the log claims what did not happen, or later work broke the step.',
  fix: 'Make the scenario pass. If a later step is to finish it, give that step the same `scenario_name`.',
  levels: { recommended: 'warning', strict: 'error' },
  alwaysNew: true,
  run(context) {
    const found = [...standingsIn(context)].flatMap(([test, { isExpected, feature }]) => {
      // In a delivered feature, the same failure is a regression.
      const step = isExpected && feature ? finishedStepOf(feature, test) : undefined;
      return feature && step !== undefined ? { test, feature, step } : [];
    });
    return [...groupBy(found, ({ feature, step }) => `${feature.id} ${step}`).values()].flatMap(
      (ofStep) => {
        const [owner] = ofStep;
        if (!owner) return [];
        return failureGroups(ofStep.map(({ test }) => test)).map(
          ({ first, who, headline, related }) => ({
            subject: first.name,
            feature: owner.feature.id,
            path: first.path,
            line: first.line,
            related,
            message: `Step ${excerpt(owner.step)} is logged as done, but ${who} RED: ${headline}. Make the scenario pass before the next step.`,
          }),
        );
      },
    );
  },
};

function finishedStepOf(feature: Feature, test: ClassifiedTest): string | undefined {
  const steps = finishedStepsOf(feature);
  // One scenario's name may end in another's, so the longest match decides.
  const [key = ''] = finderOf(steps)(testNameOf(test.name)).sort(
    (left, right) => right.length - left.length,
  );
  return steps.get(key);
}

const finderOf = memoize((steps: ReadonlyMap<string, unknown>) => keyFinder(steps.keys()));

/** Each scenario of a feature, with the step that finished it. Several steps can work towards one. */
const finishedStepsOf = memoize((feature: Feature): ReadonlyMap<string, string | undefined> => {
  const claims = deliveriesOf(feature).flatMap((delivery) =>
    delivery.steps.flatMap((step) => {
      const { id } = step;
      const enabling = eventsByStep(delivery)
        .get(id)
        ?.findLast(({ phase }) => phase === 'RED_ACCEPTANCE');
      const isDone =
        closingEventOf(delivery, id)?.outcome === 'passed' && enabling?.outcome !== 'skipped';
      return scenarioKeysOf(step).map((key) => ({ key, id, isDone }));
    }),
  );
  const steps = new Map<string, string | undefined>(
    scenariosOf(feature).map(({ name }) => [scenarioKey(name), undefined]),
  );
  for (const [key, sharing] of groupBy(claims, (claim) => claim.key)) {
    const isFinished = key !== '' && sharing.every(({ isDone }) => isDone);
    steps.set(key, isFinished ? sharing.at(-1)?.id : undefined);
  }
  return steps;
});
