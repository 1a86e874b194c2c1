import { memoize } from '../../../collections.js';
import type { RoadmapStep } from '../../../formats/roadmap.js';
import {
  deliveriesOf,
  type Delivery,
  isDelivered,
  openStepsOf,
} from '../../../project/delivery.js';
import type { Feature } from '../../../project/features.js';
import { evolutionRecordOf, isFinalized } from '../../../project/finalized.js';
import type { Context } from '../../rule.js';
import { recentWorkOf } from './recent-work.js';

export const isInProgress = memoize(
  (feature: Feature): boolean => !isFinalized(feature) && !isDelivered(feature),
);

/**
 * The open steps of a finalized feature's next slice, which is its newest roadmap. If that is no
 * newer than the evolution document, only the log was left unfinished.
 */
export function reopenedStepsOf(context: Context, feature: Feature): readonly RoadmapStep[] {
  const record = evolutionRecordOf(feature.project, feature.id);
  if (record === undefined || isDelivered(feature)) return [];
  const ageOf = ({ roadmap }: Delivery): number =>
    roadmap ? recentWorkOf(context).ageOf(roadmap.path) : Infinity;
  const newest = Math.min(...deliveriesOf(feature).map(ageOf));
  if (newest === Infinity || newest >= recentWorkOf(context).ageOf(record)) return [];
  return deliveriesOf(feature)
    .filter((delivery) => ageOf(delivery) === newest)
    .flatMap(openStepsOf);
}
