import { memoize, once } from '../../collections.js';
import { isGreen } from '../../formats/delivery/cycles.js';
import type { RoadmapStep } from '../../formats/delivery/roadmap.js';
import { conventionalSubject } from '../../formats/delivery/trailers.js';
import { Change } from '../change.js';
import { isProductionCode } from '../code/test-side.js';
import { editsBy, stepWorkOf } from '../commits/step-work.js';
import {
  closingEventOf,
  deliveriesOf,
  type Delivery,
  deliveryFilesOf,
  eventsByStep,
} from '../delivery/delivery.js';
import { isNewEvent } from '../delivery/log-history.js';
import type { Feature } from '../features/features.js';
import { scenarioKeysOf } from '../results/test-names.js';
import type { Layout, PassClaim, Unit } from './unit.js';

const AHEAD_OF_CODE = new Set(['test', 'docs', 'wip']);

const unitsByStep = memoize(
  (feature: Feature): ReadonlyMap<RoadmapStep, Unit> =>
    new Map(
      deliveriesOf(feature).flatMap((delivery) =>
        delivery.steps.map((step) => [step, unitOf(delivery, step)]),
      ),
    ),
);

const stepsOf = memoize((feature: Feature): readonly Unit[] => [...unitsByStep(feature).values()]);

/** nWave 3: the steps of a roadmap, closed by an execution log or by commits. */
export const roadmapLayout: Layout = {
  plansOf: (feature) => deliveryFilesOf(feature, 'roadmap'),
  recordsOf: (feature) => deliveryFilesOf(feature, 'log'),
  unitsOf: stepsOf,
  isDelivered: (feature) =>
    stepsOf(feature).length > 0 && stepsOf(feature).every(({ isDone }) => isDone),
};

export function unitOfStep({ feature }: Delivery, step: RoadmapStep): Unit | undefined {
  return unitsByStep(feature).get(step);
}

function unitOf(delivery: Delivery, step: RoadmapStep): Unit {
  const { id, files, testFiles } = step;
  const testsOf = once(() => scenarioKeysOf(step).map((key) => ({ key })));
  return {
    feature: delivery.feature,
    kind: 'step',
    id,
    files,
    testFiles,
    get tests() {
      return testsOf();
    },
    isDone: closingEventOf(delivery, id) !== undefined,
    claimIn: (change) => claimOn(delivery, step, change),
  };
}

function claimOn(
  delivery: Delivery,
  step: RoadmapStep,
  change: Change | null,
): PassClaim | undefined {
  const events = eventsByStep(delivery).get(step.id) ?? [];
  if (events.length === 0) {
    const isCommitted = change && codeStepsOf(change).some((work) => work.step === step);
    return isCommitted ? { isNew: true, isSure: true } : undefined;
  }
  const green = events.findLast((event) => isGreen(event) && event.phase !== 'GREEN_UNIT');
  const passes = [green, closingEventOf(delivery, step.id)].flatMap((event) =>
    event?.outcome === 'passed' ? event : [],
  );
  const enabling = events.findLast(({ phase }) => phase === 'RED_ACCEPTANCE');
  if (passes.length === 0 || enabling?.outcome === 'skipped') return undefined;
  return {
    isNew: passes.some((event) => isNewEvent(change, delivery.feature, event)),
    isSure: true,
  };
}

/** The steps whose commits in the change build something. Some teams commit the RED phase apart. */
export const codeStepsOf = memoize((change: Change) =>
  stepWorkOf(change).filter(({ commits }) =>
    editsBy(change, commits).some(
      ({ path, commit }) =>
        isProductionCode(path) &&
        !AHEAD_OF_CODE.has(conventionalSubject(commit.subject)?.type ?? ''),
    ),
  ),
);
