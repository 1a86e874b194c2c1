import { posix } from 'node:path';
import { groupBy, memoize, unique } from '../../collections.js';
import type { RoadmapStep } from '../../formats/delivery/roadmap.js';
import {
  closingEventOf,
  deliveriesOf,
  preloadDeliveries,
  roadmapsOf,
} from '../delivery/delivery.js';
import { isPattern, listsFile, namesFile } from '../delivery/step-files.js';
import { type Feature, featuresOf } from '../features/features.js';
import { isFinalized } from '../features/finalized.js';
import type { Project } from '../project.js';

/** A step that lists a file. */
export interface Listing {
  readonly feature: Feature;
  readonly step: RoadmapStep;
  /** The step is not done, and its feature not finalized. */
  readonly isOpen: boolean;
}

const ANY_NAME = '*';

/** Features by the last name of each entry that they list, so that a file asks only a few. */
const listersByName = memoize((project: Project) => {
  preloadDeliveries(featuresOf(project));
  const named = featuresOf(project).flatMap((feature) => {
    const entries = roadmapsOf(feature).flatMap(({ steps }) =>
      steps.flatMap(({ files, testFiles }) => [...files, ...testFiles]),
    );
    const names = entries.map((entry) => (isPattern(entry) ? ANY_NAME : posix.basename(entry)));
    return unique(names).map((name) => ({ name, feature }));
  });
  return groupBy(named, ({ name }) => name);
});

const listingsByPath = memoize<Project, Map<string, readonly Listing[]>>(() => new Map());

/** The steps that name a file itself. A folder or a glob holds other features' files too. */
export function namingsOf(project: Project, path: string): readonly Listing[] {
  return listingsOf(project, path).filter(({ step }) => namesFile(step, path));
}

/** The steps, of any feature, that list a file. */
export function listingsOf(project: Project, path: string): readonly Listing[] {
  const known = listingsByPath(project).get(path);
  if (known) return known;
  const listers = [...path.split('/'), ANY_NAME].flatMap(
    (name) => listersByName(project).get(name) ?? [],
  );
  const listings = unique(listers.map(({ feature }) => feature)).flatMap((feature) =>
    deliveriesOf(feature).flatMap((delivery) =>
      delivery.steps
        .filter((step) => listsFile(step, path))
        .map((step) => ({
          feature,
          step,
          isOpen: !isFinalized(feature) && !closingEventOf(delivery, step.id),
        })),
    ),
  );
  listingsByPath(project).set(path, listings);
  return listings;
}
