import { posix } from 'node:path';
import { groupBy, memoize, memoizeByValue, unique } from '../../collections.js';
import { isFinalized } from '../features/finalized.js';
import { Project } from '../project.js';
import { isPattern, listsFile, namesFile } from './planned-files.js';
import type { Unit } from './unit.js';
import { layoutOf, plannedFeaturesOf, unitsOf } from './work.js';

const ANY_NAME = '*';

/** Features by the last name of each entry that they list, so that a file asks only a few. */
const listersByName = memoize((project: Project) => {
  const named = plannedFeaturesOf(project).flatMap((feature) => {
    const entries = layoutOf(feature).plannedPathsOf(feature);
    const names = entries.map((entry) => (isPattern(entry) ? ANY_NAME : posix.basename(entry)));
    return unique(names).map((name) => ({ name, feature }));
  });
  return groupBy(named, ({ name }) => name);
});

const listersOf = memoize((project: Project) =>
  memoizeByValue((path: string): readonly Unit[] => {
    const listers = [...path.split('/'), ANY_NAME].flatMap(
      (name) => listersByName(project).get(name) ?? [],
    );
    return unique(listers.map(({ feature }) => feature))
      .flatMap(unitsOf)
      .filter((unit) => listsFile(unit, path));
  }),
);

/** The units, of any feature, that list a file. */
export function unitsListing(project: Project, path: string): readonly Unit[] {
  return listersOf(project)(path);
}

/** The units that name a file itself. A folder or a glob holds other features' files too. */
export function unitsNaming(project: Project, path: string): readonly Unit[] {
  return unitsListing(project, path).filter((unit) => namesFile(unit, path));
}

export function isOpen({ isDone, feature }: Unit): boolean {
  return !isDone && !isFinalized(feature);
}
