import { groupBy, memoize } from '../../collections.js';
import type { RoadmapStep } from '../../formats/roadmap.js';
import { featureOfTest, scenariosOf } from '../../project/acceptance.js';
import { isDelivered, preloadDeliveries, deliveriesOf } from '../../project/delivery.js';
import { type Feature, featuresOf } from '../../project/features.js';
import { roleOf } from '../../project/file-roles.js';
import { isFinalized } from '../../project/finalized.js';
import type { Project } from '../../project/project.js';
import { scaffoldsOf } from '../../project/scaffolds.js';
import type { Context } from '../rule.js';
import type { ClassifiedTest } from './evidence.js';
import { keysOfTest, scenarioKey, wordsOf } from './test-names.js';

export interface Standing {
  /** The test belongs to a feature that is still being built, so it may be RED. */
  readonly isExpected: boolean;
  readonly feature: Feature | undefined;
}

type Claims = ReadonlyMap<string, readonly Feature[]>;

const ACCEPTANCE_PATH =
  /accept|e2e|features?\/|steps|scenario|integration|regression|skeleton|milestone/i;
const FILE_IN_TEXT = /[\w./-]{1,300}/g;
const LONGEST_ID = 12;

export function isInProgress(feature: Feature): boolean {
  return !isFinalized(feature) && !isDelivered(feature);
}

/** Whose test it is. The clues are tried from the most exact, and the first that names anyone decides. */
export function standingOf(context: Context, test: ClassifiedTest): Standing {
  const { project } = context;
  const file =
    test.file ?? (test.path !== null && roleOf(test.path) === 'test' ? test.path : undefined);
  const home = file === undefined ? undefined : featureOfTest(project, file);
  if (home && isInProgress(home)) return { isExpected: true, feature: home };
  const byFile = (claims: Claims): readonly Feature[] =>
    file === undefined ? [] : (claims.get(file) ?? claims.get(nameOf(file)) ?? []);
  const clues = [
    () => keysOfTest(test.name).flatMap((key) => scenarioClaims(project).get(key) ?? []),
    () => [...(home ? [home] : []), ...byFile(roadmapClaims(project)).filter(isInProgress)],
    () => featuresNamedIn(project, `${file ?? ''} ${test.name}`),
    () => (file === undefined ? [] : featuresAdding(context, file, test.name)),
    () => byFile(roadmapClaims(project)),
    () => byFile(documentClaims(project)),
  ];
  for (const clue of clues) {
    const features = clue();
    const open = features.find(isInProgress);
    if (features.length > 0)
      return { isExpected: open !== undefined, feature: open ?? features[0] };
  }
  return { isExpected: false, feature: undefined };
}

function claimsBy(
  features: readonly Feature[],
  keysOf: (feature: Feature) => readonly string[],
): Claims {
  const pairs = features.flatMap((feature) =>
    [...new Set(keysOf(feature))].map((key) => ({ key, feature })),
  );
  return new Map(
    [...groupBy(pairs, ({ key }) => key)].map(([key, all]) => [
      key,
      all.map(({ feature }) => feature),
    ]),
  );
}

const plannedFeatures = memoize((project: Project): readonly Feature[] => {
  preloadDeliveries(featuresOf(project));
  return featuresOf(project);
});

function stepsOf(feature: Feature): RoadmapStep[] {
  return deliveriesOf(feature).flatMap(({ steps }) => steps);
}

const scenarioClaims = memoize((project: Project) =>
  claimsBy(plannedFeatures(project), (feature) =>
    [
      ...scenariosOf(feature).map(({ name }) => name),
      ...stepsOf(feature).flatMap(({ scenarioName }) => scenarioName?.split(' + ') ?? []),
    ].map(scenarioKey),
  ),
);

const roadmapClaims = memoize((project: Project) =>
  claimsBy(plannedFeatures(project), (feature) =>
    stepsOf(feature).flatMap(({ testFiles, files }) => [...testFiles, ...files]),
  ),
);

/** The test files that a feature in progress names where it writes down its scenarios. */
const documentClaims = memoize((project: Project) =>
  claimsBy(plannedFeatures(project).filter(isInProgress), (feature) => {
    const documents = feature.files.filter((path) =>
      /\/distill\/.*\.md$|\/feature-delta\.md$/.test(path),
    );
    project.snapshot.preload(documents);
    return documents
      .flatMap((path) => project.snapshot.peek(path)?.match(FILE_IN_TEXT) ?? [])
      .filter((word) => word.includes('.'))
      .map((word) => word.replace(/\.$/, ''));
  }),
);

const idClaims = memoize((project: Project) =>
  claimsBy(featuresOf(project), ({ id }) => [wordsOf(id).join('')]),
);

/** The features with the longest id that the text spells out, in any case and with any joiner. */
function featuresNamedIn(project: Project, text: string): readonly Feature[] {
  const words = wordsOf(text);
  for (let length = Math.min(LONGEST_ID, words.length); length > 0; length--) {
    const found = words.flatMap((_, start) =>
      start + length > words.length
        ? []
        : (idClaims(project).get(words.slice(start, start + length).join('')) ?? []),
    );
    if (found.length > 0) return found;
  }
  return [];
}

/** The features in progress for which the change itself brings the test. */
function featuresAdding(
  { project, change, features }: Context,
  file: string,
  name: string,
): Feature[] {
  if (!change?.paths.has(file)) return [];
  const before = change.pathBefore(file);
  const [old, now] = [
    before === null ? '' : change.base.snapshot.peek(before),
    project.snapshot.peek(file),
  ].map(lettersOf);
  const isNew =
    old === '' || keysOfTest(name).some((key) => now?.includes(key) && !old?.includes(key));
  if (!isNew) return [];
  const mentions = (path: string): boolean =>
    now?.includes(lettersOf(nameOf(path).split('.')[0])) ?? false;
  const usesScaffold = scaffoldsOf(project).some(({ path }) => mentions(path));
  return features.filter(
    (feature) =>
      isInProgress(feature) &&
      (ACCEPTANCE_PATH.test(file) ||
        usesScaffold ||
        mentions(feature.id) ||
        stepsOf(feature).some(({ files }) =>
          files.some((path) => roleOf(path) === 'production' && mentions(path)),
        )),
  );
}

function lettersOf(text = ''): string {
  return text.toLowerCase().replace(/[^\p{L}\d]/gu, '');
}

function nameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}
