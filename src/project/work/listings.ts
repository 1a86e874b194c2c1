import { memoize, memoizeByValue } from '../../collections.js';
import { baseName } from '../../formats/path-names.js';
import type { Feature } from '../features/features.js';
import { isFinalized } from '../features/finalized.js';
import { Project } from '../project.js';
import { namesFile } from './planned-files.js';
import type { Unit } from './unit.js';
import { layoutOf, plannedFeaturesOf, unitsOf } from './work.js';

/** The units, of any feature, that name a file itself. A folder or a glob holds other features' files too. */
export function unitsNaming(project: Project, path: string): readonly Unit[] {
  return namersIn(project)(path);
}

const namersIn = memoize((project: Project) =>
  memoizeByValue((path: string): readonly Unit[] =>
    plannedFeaturesOf(project)
      .filter((feature) => mayPlan(feature, [path]))
      .flatMap(unitsOf)
      .filter((unit) => namesFile(unit, path)),
  ),
);

/** A search of the plans' text, which is far quicker than parsing them. */
export function mayPlan(feature: Feature, paths: readonly string[]): boolean {
  // JSON may escape any other character.
  const names = paths.map((path) => /^[\w.-]*/.exec(baseName(path))?.[0] ?? '');
  return layoutOf(feature)
    .plansOf(feature)
    .some((plan) => {
      const text = feature.project.snapshot.peek(plan) ?? '';
      return names.some((name) => text.includes(name));
    });
}

export function isOpen({ isDone, feature }: Unit): boolean {
  return !isDone && !isFinalized(feature);
}
