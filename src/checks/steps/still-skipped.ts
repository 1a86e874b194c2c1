import { groupBy, memoize } from '../../collections.js';
import { type SkippedTest, skippedTestsIn } from '../../formats/code/test-declarations.js';
import type { RoadmapStep } from '../../formats/delivery/roadmap.js';
import { isSkipped, parseGherkin, type Scenario } from '../../formats/scenarios/gherkin.js';
import { spanOf } from '../../project/commits/span.js';
import { stepsDeliveredIn } from '../../project/commits/step-commits.js';
import {
  closingEventOf,
  deliveriesOf,
  type Delivery,
  eventsByStep,
} from '../../project/delivery/delivery.js';
import { isNewEvent } from '../../project/delivery/log-history.js';
import type { Project } from '../../project/project.js';
import { acceptanceFilesOf } from '../../project/scenarios/acceptance.js';
import { excerpt } from '../../wording.js';
import type { Context, Rule } from '../rule.js';

interface Target {
  readonly delivery: Delivery;
  readonly step: RoadmapStep;
  readonly name: string;
  /** The change delivers the step, so it answers even for a skip that was there before. */
  readonly isNew: boolean;
}

const LEAD_IN = /^(?:scenario(?: outline)?:|test(?=[_A-Z]))/i;

export const stillSkipped: Rule = {
  id: 'steps/still-skipped',
  summary: 'A step is delivered, but its scenario is still marked as skipped.',
  why: 'The test that was to prove the step never runs, so a green suite says nothing about it.',
  fix: 'Take the skip marker off the scenario, and make it pass.',
  levels: { recommended: 'warning', strict: 'error' },
  alwaysNew: true,
  *run(context) {
    const { project, change } = context;
    const targets = context.features
      .flatMap(deliveriesOf)
      .flatMap((delivery) => targetsOf(context, delivery));
    project.snapshot.preload(targets.flatMap(({ step, isNew }) => (isNew ? step.testFiles : [])));
    for (const { delivery, step, name, isNew } of targets) {
      const { feature } = delivery;
      const named = step.testFiles.filter((path) => project.snapshot.has(path));
      const paths = named.length > 0 ? named : acceptanceFilesOf(feature).map(({ path }) => path);
      for (const path of paths) {
        if (!isNew && !change?.paths.has(path)) continue;
        const line = skippedIn(project, path).get(comparable(name));
        if (line === undefined) continue;
        const before = isNew ? null : change?.pathBefore(path);
        if (change && before && skippedIn(change.base, before).has(comparable(name))) continue;
        yield {
          subject: comparable(name),
          feature: feature.id,
          path,
          line,
          message: `Step ${step.id} is delivered, but its scenario "${excerpt(name, 100)}" is still skipped. Take the skip marker off, and make the scenario pass.`,
        };
      }
    }
  },
};

/** The scenarios whose steps are all delivered. Several steps can work towards one scenario. */
function targetsOf(context: Context, delivery: Delivery): Target[] {
  const committed = new Set(
    stepsDeliveredIn(spanOf(context), delivery.feature).map(({ step }) => step),
  );
  const all = delivery.steps.flatMap((step) => {
    const closing = closingEventOf(delivery, step.id);
    const isNew =
      committed.has(step) ||
      (closing !== undefined && isNewEvent(context.change, delivery.feature, closing));
    return (step.scenarioName?.split(' | ') ?? []).map((name) => ({ delivery, step, name, isNew }));
  });
  const isDelivered = ({ step }: Target): boolean =>
    closingEventOf(delivery, step.id)?.outcome === 'passed' || committed.has(step);
  // A step that says why it skipped RED_ACCEPTANCE does not claim to have enabled its scenario.
  const claimsIt = ({ step }: Target): boolean =>
    eventsByStep(delivery)
      .get(step.id)
      ?.findLast(({ phase }) => phase === 'RED_ACCEPTANCE')?.outcome !== 'skipped';
  return [...groupBy(all, ({ name }) => comparable(name)).values()]
    .filter((sharing) => sharing.every(isDelivered))
    .flatMap((sharing) => sharing.findLast(claimsIt) ?? []);
}

/** A title and the function named after it differ in case and punctuation alone. */
function comparable(name: string): string {
  return name
    .replace(LEAD_IN, '')
    .toLowerCase()
    .replace(/[^\p{L}\d]/gu, '');
}

function skippedIn(project: Project, path: string): ReadonlyMap<string, number> {
  // A step may name a file that is binary or huge, which is no fault.
  if (project.snapshot.peek(path) === undefined) return new Map();
  const tests = path.endsWith('.feature')
    ? project.parse(path, parseGherkin)?.scenarios
    : project.parse(path, skippedTestsIn);
  return tests ? linesByName(tests) : new Map();
}

const linesByName = memoize((tests: readonly (Scenario | SkippedTest)[]) => {
  const isOff = (test: Scenario | SkippedTest): boolean =>
    !('tags' in test) || (isSkipped(test) && !test.tags.includes('requires-external'));
  return new Map(tests.filter(isOff).map(({ name, line }) => [comparable(name), line]));
});
