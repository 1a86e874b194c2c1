import type { Feature } from '../../project/features/features.js';
import { hasReachedDistill } from '../../project/features/progress.js';
import type { ClassifiedTest } from '../../project/results/classified-test.js';
import { keyFinder, scenarioKey, testNameOf } from '../../project/results/test-names.js';
import { featureOfTest } from '../../project/scenarios/acceptance.js';
import { skeletonsOf } from '../../project/scenarios/suite.js';
import { isInProgress } from '../../project/work/work.js';
import { excerpt } from '../../wording.js';
import type { Observation, Rule } from '../rule.js';

const SKELETON = /walking[\s_-]?skeleton/i;

export const redSkeleton: Rule = {
  id: 'tests/skeleton-not-green',
  summary: "A feature's walking skeleton is RED or skipped.",
  why: 'The skeleton proves that the parts are wired together, so it is green before the other scenarios are handed over.',
  fix: 'Build the thinnest path that makes it pass.',
  levels: { recommended: 'warning', strict: 'warning' },
  alwaysNew: true,
  run({ features, evidence }) {
    const notGreen = (evidence.tests?.tests ?? []).filter(
      (test) => test.class === 'red' || test.class === 'skipped',
    );
    if (notGreen.length === 0) return [];
    const open = features.filter((feature) => hasReachedDistill(feature) && isInProgress(feature));
    if (open.length === 0) return [];
    const keysIn = keyFinder(open.flatMap(skeletonsOf).map(({ name }) => scenarioKey(name)));
    const byKey = new Map(
      notGreen.flatMap((test) => keysIn(testNameOf(test.name)).map((key) => [key, test] as const)),
    );
    const named = notGreen.filter(({ name, file = '' }) => SKELETON.test(`${file} ${name}`));
    return open.flatMap((feature) => unbuiltSkeletonsOf(feature, byKey, named));
  },
};

function unbuiltSkeletonsOf(
  feature: Feature,
  byKey: ReadonlyMap<string, ClassifiedTest>,
  named: readonly ClassifiedTest[],
): Observation[] {
  const tagged = skeletonsOf(feature).map((scenario) => ({
    ...scenario,
    test: byKey.get(scenarioKey(scenario.name)),
  }));
  // Without Gherkin, the skeleton is the test that is called so.
  const own = named.find(
    ({ file }) => file !== undefined && featureOfTest(feature.project, file) === feature,
  );
  const skeletons =
    tagged.length === 0 && own
      ? [{ name: own.name, path: own.file, line: null, test: own }]
      : tagged;
  return skeletons.flatMap(({ name, path, line, test }) => {
    if (!test) return [];
    const state = test.class === 'red' ? `RED (${excerpt(test.headline ?? '', 100)})` : 'skipped';
    const message = `The walking skeleton "${excerpt(name)}" is ${state}. Make it pass before the feature is handed over to DELIVER.`;
    return [{ subject: name, feature: feature.id, path, line, message }];
  });
}
