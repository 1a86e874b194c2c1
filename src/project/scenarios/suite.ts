import { memoize } from '../../collections.js';
import type { Scenario } from '../../formats/scenarios/gherkin.js';
import type { Feature } from '../features/features.js';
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

export function withGherkin({ features }: Context): Feature[] {
  return features.filter((feature) => suiteOf(feature).length > 0);
}
