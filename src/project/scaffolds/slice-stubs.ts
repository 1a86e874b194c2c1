import { groupBy, once } from '../../collections.js';
import { hasHandoff } from '../features/features.js';
import { slicesOf } from '../handoff/handoffs.js';
import type { View } from '../view.js';
import { isOpen, unitsNaming } from '../work/listings.js';
import type { Unit } from '../work/unit.js';
import { unitsOf } from '../work/work.js';
import { scaffoldsOf } from './scaffolds.js';
import { type PlacedStub, stubsAt } from './stubs.js';

export interface SliceStubs {
  readonly unit: Unit;
  readonly first: PlacedStub;
  readonly stubs: number;
  readonly isSure: boolean;
}

/** The stubs in the files of each slice that the change accepts, unless open work awaits them. */
export function stubsOfDoneSlices({ project, change, features }: View): SliceStubs[] {
  const marked = once(() => new Set(scaffoldsOf(project).map(({ path }) => path)));
  const files = features
    .filter(hasHandoff)
    .flatMap(unitsOf)
    .filter((unit) => unit.claimIn(change)?.isNew)
    .flatMap((unit) => unit.files.map((path) => ({ unit, path })));
  return [...groupBy(files, ({ path }) => path)].flatMap(([path, owners]) => {
    const unit = owners.at(-1)?.unit;
    const stubs = project.snapshot.peek(path) ? stubsAt(project, path, marked().has(path)) : [];
    const first = stubs.find(({ isWorded }) => isWorded) ?? stubs[0];
    if (!unit || !first || unitsNaming(project, path).some(isOpen)) return [];
    // Without the method's wording, older code may refuse a case on purpose.
    const isBrought = change !== null && !change.base.snapshot.peek(path)?.includes(first.text);
    const awaitsDesign = slicesOf(unit.feature).some(({ isDesigned }) => !isDesigned);
    return {
      unit,
      first,
      stubs: stubs.length,
      isSure: (first.isWorded || isBrought) && !awaitsDesign,
    };
  });
}
