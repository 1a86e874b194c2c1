import { memoize } from '../../collections.js';
import { stepsById } from '../commits/step-commits.js';
import type { Delivery } from '../delivery/delivery.js';
import type { Project } from '../project.js';
import { unitOfStep } from '../work/roadmap-layout.js';
import { type ClassifiedTest, hasFailed } from './classified-test.js';
import type { Ledger } from './ledger.js';
import { ownerFinder } from './owners.js';

const findersOf = memoize((ledger: Ledger) =>
  memoize((project: Project) => ownerFinder(project, ledger.tests)),
);

/** The results of the tests that a step's scenario or test file names. */
export function resultsOfStep(
  ledger: Ledger | null,
  delivery: Delivery,
  id: string,
): ClassifiedTest[] {
  const step = stepsById(delivery).get(id);
  if (!ledger || !step || (step.scenarioName === null && step.testFiles.length === 0)) return [];
  const ownersOf = findersOf(ledger)(delivery.feature.project);
  const unit = unitOfStep(delivery, step);
  return ledger.tests.filter((test) => ownersOf(test).units.some((each) => each === unit));
}

/** Whether test results show a step to be GREEN: by its own tests, or else by the whole suite. */
export function passesNow(ledger: Ledger | null, delivery: Delivery, id: string): boolean {
  if (!ledger || ledger.runs.head.problems.length > 0) return false;
  const own = resultsOfStep(ledger, delivery, id);
  if (own.length > 0) return own.every((test) => test.class === 'green');
  const hasScenario = typeof stepsById(delivery).get(id)?.scenarioName === 'string';
  return (
    !hasScenario &&
    !ledger.tests.some(hasFailed) &&
    ledger.tests.some((test) => test.class === 'green')
  );
}
