import { groupBy, memoize, unique } from '../../collections.js';
import { titleKey } from '../../formats/code/titles.js';
import { baseName } from '../../formats/path-names.js';
import { sourcesOf } from '../code/test-sources.js';
import { type Feature, featuresOf } from '../features/features.js';
import type { Project } from '../project.js';
import { featureOfTest, scenariosOf } from '../scenarios/acceptance.js';
import type { Unit } from '../work/unit.js';
import { plannedFeaturesOf, unitsOf } from '../work/work.js';
import type { ClassifiedTest } from './classified-test.js';
import { keyFinder, scenarioKey, testNameOf } from './test-names.js';

/** Whose test it is, by what the repository states: folders, configuration, Gherkin and roadmaps. */
export interface Owners {
  readonly features: readonly Feature[];
  /** The steps or slices that are to make it pass. */
  readonly units: readonly Unit[];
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
  const hasOwnTest = memoize((unit: Unit) => {
    const find = keyFinder(unit.tests.map(({ key }) => key));
    return results.some(({ name }) => find(testNameOf(name)).length > 0);
  });
  return memoize((test: ClassifiedTest): Owners => {
    if (featuresOf(project).length === 0)
      return { features: [], units: [], isNamed: false, files: [] };
    const { scenarios, unitsByTest, unitsByFile, findKeys } = claimsOf(project);
    const sources = sourcesOf(project, test).map(({ path }) => path);
    const files = unique([test.file ?? [], sources.length === 1 ? sources : []].flat());
    const homes = unique(files.flatMap((file) => featureOfTest(project, file) ?? []));
    // One scenario's name may end in another's, so the longest match decides.
    const [key = ''] = findKeys(testNameOf(test.name)).sort((a, b) => b.length - a.length);
    const named = (unitsByTest.get(key) ?? [])
      .filter(({ file }) => file === undefined || files.length === 0 || files.includes(file))
      .map(({ unit }) => unit);
    const atHome = named.filter(({ feature }) => homes.includes(feature));
    const listing = files
      .flatMap((file) => unitsByFile.get(file) ?? unitsByFile.get(baseName(file)) ?? [])
      .map(({ unit }) => unit);
    const units = firstFilled(
      atHome,
      named,
      listing.filter((unit) => !hasOwnTest(unit)),
    );
    const features = firstFilled(
      [...homes, ...named.map(featureOfUnit)],
      (scenarios.get(key) ?? []).map(({ feature }) => feature),
      listing.map(featureOfUnit),
    );
    return { features: unique(features), units, isNamed: named.length > 0, files };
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

function featureOfUnit({ feature }: Unit): Feature {
  return feature;
}

function firstFilled<Item>(...lists: (readonly Item[])[]): readonly Item[] {
  return lists.find((list) => list.length > 0) ?? [];
}

const claimsOf = memoize((project: Project) => {
  const features = plannedFeaturesOf(project);
  const units = features.flatMap(unitsOf);
  const scenarios = groupBy(
    features.flatMap((feature) =>
      scenariosOf(feature).map(({ name }) => ({ feature, key: scenarioKey(name) })),
    ),
    ({ key }) => key,
  );
  const unitsByTest = groupBy(
    units.flatMap((unit) => unit.tests.map((test) => ({ ...test, unit }))),
    ({ key }) => key,
  );
  for (const byKey of [scenarios, unitsByTest]) byKey.delete('');
  return {
    scenarios,
    unitsByTest,
    unitsByFile: groupBy(
      units.flatMap((unit) => unit.testFiles.map((file) => ({ file, unit }))),
      ({ file }) => file,
    ),
    findKeys: keyFinder([...scenarios.keys(), ...unitsByTest.keys()]),
  };
});
