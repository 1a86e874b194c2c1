import { groupBy, memoize, unique } from '../../collections.js';
import { titleKey } from '../../formats/code/titles.js';
import type { RoadmapStep } from '../../formats/delivery/roadmap.js';
import { baseName } from '../../formats/path-names.js';
import { sourcesOf } from '../code/test-sources.js';
import { deliveriesOf, type Delivery, preloadDeliveries } from '../delivery/delivery.js';
import { type Feature, featuresOf } from '../features/features.js';
import type { Project } from '../project.js';
import { featureOfTest, scenariosOf } from '../scenarios/acceptance.js';
import type { ClassifiedTest } from './classified-test.js';
import { keyFinder, scenarioKey, scenarioKeysOf, testNameOf } from './test-names.js';

export interface PlannedStep {
  readonly delivery: Delivery;
  readonly step: RoadmapStep;
}

/** Whose test it is, by what the repository states: folders, configuration, Gherkin and roadmaps. */
export interface Owners {
  readonly features: readonly Feature[];
  /** The steps that are to make it pass. */
  readonly steps: readonly PlannedStep[];
  /** They name its scenario. Otherwise they only list its file. */
  readonly isNamed: boolean;
  /** The files that hold it: a scenario has one for its text and one that runs it. */
  readonly files: readonly string[];
}

const SCENARIO_DOCUMENT = /\/distill\/|\/feature-delta\.md$/;

export function isScenarioDocument(path: string): boolean {
  return SCENARIO_DOCUMENT.test(path);
}

/** `results` are all of the run, which shows the steps whose scenario has a test of its own. */
export function ownerFinder(
  project: Project,
  results: readonly ClassifiedTest[],
): (test: ClassifiedTest) => Owners {
  const hasOwnTest = memoize((step: RoadmapStep) => {
    const find = keyFinder(scenarioKeysOf(step));
    return results.some(({ name }) => find(testNameOf(name)).length > 0);
  });
  return memoize((test: ClassifiedTest): Owners => {
    if (featuresOf(project).length === 0)
      return { features: [], steps: [], isNamed: false, files: [] };
    const { scenarios, stepsByScenario, stepsByFile, findKeys } = claimsOf(project);
    const sources = sourcesOf(project, test).map(({ path }) => path);
    const files = unique([test.file ?? [], sources.length === 1 ? sources : []].flat());
    const homes = unique(files.flatMap((file) => featureOfTest(project, file) ?? []));
    // One scenario's name may end in another's, so the longest match decides.
    const [key = ''] = findKeys(testNameOf(test.name)).sort((a, b) => b.length - a.length);
    const named = stepsByScenario.get(key) ?? [];
    const atHome = named.filter(({ delivery }) => homes.includes(delivery.feature));
    const listing = files.flatMap(
      (file) => stepsByFile.get(file) ?? stepsByFile.get(baseName(file)) ?? [],
    );
    const steps = firstFilled(
      atHome,
      named,
      listing.filter(({ step }) => !hasOwnTest(step)),
    );
    const features = firstFilled(
      [...homes, ...named.map(featureOfStep)],
      (scenarios.get(key) ?? []).map(({ feature }) => feature),
      listing.map(featureOfStep),
    );
    return { features: unique(features), steps, isNamed: named.length > 0, files };
  });
}

/** Whether a test's name or files spell the feature's id, or its DISTILL documents name the file. A guess. */
export function mentions(feature: Feature, test: ClassifiedTest, { files }: Owners): boolean {
  const { snapshot } = feature.project;
  const texts = [test.name, ...files, ...files.map((file) => snapshot.peek(file) ?? '')];
  const id = titleKey(feature.id);
  const documents = feature.files.filter(isScenarioDocument);
  return (
    (id !== '' && texts.some((text) => titleKey(text).includes(id))) ||
    documents.some((path) => files.some((file) => snapshot.peek(path)?.includes(baseName(file))))
  );
}

function featureOfStep({ delivery }: PlannedStep): Feature {
  return delivery.feature;
}

function firstFilled<Item>(...lists: (readonly Item[])[]): readonly Item[] {
  return lists.find((list) => list.length > 0) ?? [];
}

const claimsOf = memoize((project: Project) => {
  const features = featuresOf(project);
  preloadDeliveries(features);
  const planned = features
    .flatMap(deliveriesOf)
    .flatMap((delivery) => delivery.steps.map((step) => ({ delivery, step })));
  const stepsBy = (keysOf: (step: RoadmapStep) => readonly string[]): Map<string, PlannedStep[]> =>
    groupBy(
      planned.flatMap((each) => keysOf(each.step).map((key) => ({ ...each, key }))),
      ({ key }) => key,
    );
  const scenarios = groupBy(
    features.flatMap((feature) =>
      scenariosOf(feature).map(({ name }) => ({ feature, key: scenarioKey(name) })),
    ),
    ({ key }) => key,
  );
  const stepsByScenario = stepsBy(scenarioKeysOf);
  for (const byKey of [scenarios, stepsByScenario]) byKey.delete('');
  return {
    scenarios,
    stepsByScenario,
    stepsByFile: stepsBy(({ testFiles }) => testFiles),
    findKeys: keyFinder([...scenarios.keys(), ...stepsByScenario.keys()]),
  };
});
