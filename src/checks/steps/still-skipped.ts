import { groupBy } from '../../collections.js';
import { isSkipped, parseGherkin } from '../../formats/gherkin.js';
import type { RoadmapStep } from '../../formats/roadmap.js';
import { skippedTestsIn } from '../../formats/skipped-tests.js';
import { acceptanceFilesOf } from '../../project/acceptance.js';
import {
  closingEventOf,
  deliveriesOf,
  type Delivery,
  eventsByStep,
} from '../../project/delivery.js';
import type { Project } from '../../project/project.js';
import { spanOf } from '../../project/span.js';
import { stepsDeliveredIn } from '../../project/step-commits.js';
import { excerpt } from '../../wording.js';
import type { Context, Rule } from '../rule.js';

interface Target {
  readonly delivery: Delivery;
  readonly step: RoadmapStep;
  readonly name: string;
}

const LEAD_IN = /^(?:scenario(?: outline)?:|test(?=[_A-Z]))/i;

export const stillSkipped: Rule = {
  id: 'steps/still-skipped',
  summary: 'A step is delivered, but its scenario is still marked as skipped.',
  why: 'The test that was to prove the step never runs, so a green suite says nothing about it.',
  fix: 'Take the skip marker off the scenario, and make it pass.',
  levels: { recommended: 'warning', strict: 'error' },
  *run(context) {
    const { project } = context;
    const targets = context.features
      .flatMap(deliveriesOf)
      .flatMap((delivery) => targetsOf(context, delivery));
    project.snapshot.preload(targets.flatMap(({ step }) => step.testFiles));
    for (const { delivery, step, name } of targets) {
      const { feature } = delivery;
      const named = step.testFiles.filter((path) => project.snapshot.has(path));
      const paths = named.length > 0 ? named : acceptanceFilesOf(feature).map(({ path }) => path);
      for (const path of paths) {
        const line = skippedIn(project, path).get(comparable(name));
        if (line === undefined) continue;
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
  const all = delivery.steps.flatMap((step) =>
    (step.scenarioName?.split(' | ') ?? []).map((name) => ({ delivery, step, name })),
  );
  if (all.length === 0) return [];
  const committed = new Set(
    stepsDeliveredIn(spanOf(context), delivery.feature).map(({ step }) => step),
  );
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
  return project.parse(path, skippedByName) ?? new Map();
}

function skippedByName(text: string, path: string): ReadonlyMap<string, number> {
  const tests = path.endsWith('.feature') ? skippedScenarios(text) : skippedTestsIn(text);
  return new Map(tests.map(({ name, line }) => [comparable(name), line]));
}

function skippedScenarios(text: string): { name: string; line: number }[] {
  if (!/@(?:skip|pending|ignore|disabled)/i.test(text)) return [];
  return parseGherkin(text).scenarios.filter(
    (scenario) => isSkipped(scenario) && !scenario.tags.includes('requires-external'),
  );
}
