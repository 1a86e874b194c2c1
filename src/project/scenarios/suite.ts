import { memoize } from '../../collections.js';
import type { Scenario } from '../../formats/scenarios/gherkin.js';
import { type Feature, isFix } from '../features/features.js';
import { wavesOf } from '../features/waves.js';
import type { Context } from '../view.js';
import { acceptanceFilesOf, isBugTestFile } from './acceptance.js';

export interface PlacedScenario extends Scenario {
  readonly path: string;
  readonly language: string;
}

const BUG_TAG = /^bug(?:fix)?(?:$|[-:\d])/;

export const suiteOf = memoize((feature: Feature): readonly PlacedScenario[] =>
  acceptanceFilesOf(feature).flatMap(({ path, language, scenarios }) =>
    scenarios.map((scenario) => ({ ...scenario, path, language })),
  ),
);

/** Whether it has one of the tags, bare or with a value, as in @kpi:signups. */
export function hasTag({ tags }: Pick<Scenario, 'tags'>, ...names: string[]): boolean {
  return tags.some((tag) =>
    names.some((name) => tag.startsWith(name) && /^(?:$|[-:(=.\d])/.test(tag.slice(name.length))),
  );
}

export function isSkeleton(scenario: Scenario): boolean {
  return hasTag(scenario, 'walking-skeleton');
}

export const skeletonsOf = memoize((feature: Feature): readonly PlacedScenario[] =>
  suiteOf(feature).filter(isSkeleton),
);

export function isBugTest({ path, tags }: PlacedScenario): boolean {
  return isBugTestFile(path) || tags.some((tag) => BUG_TAG.test(tag));
}

function isBugFix(feature: Feature): boolean {
  return isFix(feature) || suiteOf(feature).every(isBugTest);
}

export function withGherkin({ features }: Context): Feature[] {
  return features.filter((feature) => suiteOf(feature).length > 0);
}

/** Features whose suite can be judged as a whole: no bug fix, and more than a spike's skeleton. */
export function withFullSuite(context: Context): Feature[] {
  return withGherkin(context).filter((feature) => {
    const waves = wavesOf(feature);
    const beforeDistill = waves.includes('spike') && !waves.includes('distill');
    return !isBugFix(feature) && !(beforeDistill && suiteOf(feature).every(isSkeleton));
  });
}
