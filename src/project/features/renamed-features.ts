import { memoize } from '../../collections.js';
import type { Change } from '../change.js';
import { type Feature, featureById, featureIdAt } from './features.js';

/** Old id to new id, for each feature whose folder the change renames. */
export const renamedFeatures = memoize(
  ({ base, head, files }: Change): ReadonlyMap<string, string> => {
    const renamed = new Map<string, string>();
    for (const { before, after } of files) {
      const [from, to] = [featureIdAt(base, before ?? ''), featureIdAt(head, after ?? '')];
      if (from === undefined || to === undefined) continue;
      if (!featureById(head, from) && !featureById(base, to)) renamed.set(from, to);
    }
    return renamed;
  },
);

const formerIds = memoize(
  (change: Change) => new Map([...renamedFeatures(change)].map(([from, to]) => [to, from])),
);

/** The feature as the base has it, under its former id if the change renames it. */
export function formerSelf(change: Change, { id }: Feature): Feature | undefined {
  return featureById(change.base, formerIds(change).get(id) ?? id);
}
