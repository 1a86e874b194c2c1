import { memoize, unique } from '../../collections.js';
import { HANDOFF_NAME } from '../../formats/handoff/handoff-files.js';
import { isAccepted, isRejected } from '../../formats/handoff/run-record.js';
import type { Feature } from '../features/features.js';
import {
  codeOfSlice,
  finalReviewOf,
  isNewRound,
  runPathsOf,
  type RunSlice,
  slicesOf,
  testKeyOf,
} from '../handoff/handoffs.js';
import { nextRunOf } from '../handoff/standing.js';
import type { Layout, Unit } from './unit.js';

const sliceUnitsOf = memoize((feature: Feature): readonly Unit[] => slicesOf(feature).map(unitOf));

/** nWave 4: the slices of a handoff, each closed by an accepted craft run. */
export const handoffLayout: Layout = {
  plansOf: ({ folder }) => [`${folder}/${HANDOFF_NAME}`],
  recordsOf: runPathsOf,
  unitsOf: sliceUnitsOf,
  isDelivered: (feature) => nextRunOf(feature) === undefined,
};

function unitOf(slice: RunSlice): Unit {
  const { feature, id, oracle, supports, tests, craft, review } = slice;
  // A rejection sends the slice back, and the rework may begin with a new RED test.
  const isSure = !isRejected(review) && !isRejected(finalReviewOf(feature));
  return {
    feature,
    kind: 'slice',
    id,
    files: codeOfSlice(slice),
    testFiles: unique([...[oracle ?? [], tests].flat().map(({ path }) => path), ...supports]),
    tests: tests.map((test) => ({ key: testKeyOf(test), file: test.path })),
    isDone: isAccepted(craft),
    claimIn: (change) =>
      isAccepted(craft) ? { isNew: isNewRound(change, craft), isSure } : undefined,
  };
}
