import { groupBy, memoize } from '../../collections.js';
import { titleKey, wordsOf } from '../../formats/code/titles.js';
import type { RoadmapStep } from '../../formats/roadmap.js';
import { featureOfTest, scenariosOf } from '../../project/acceptance.js';
import { preloadDeliveries, deliveriesOf } from '../../project/delivery.js';
import { type Feature, featureNamed, featuresOf } from '../../project/features.js';
import { roleOf } from '../../project/file-roles.js';
import type { Project } from '../../project/project.js';
import type { Context } from '../rule.js';
import type { ClassifiedTest } from './evidence.js';
import { featureAdding, isInProgress } from './in-progress.js';
import { keysOfTest, scenarioKey, sharedWords } from './test-names.js';

export interface Standing {
  /** The test belongs to a feature that is still being built, so it may be RED. */
  readonly isExpected: boolean;
  readonly feature: Feature | undefined;
}

type Claims = ReadonlyMap<string, readonly Feature[]>;

const JOINED_WORDS = /[a-z\d]{1,40}(?:[-_][a-z\d]{1,40}){1,12}/gi;
const OPENING_CHARACTERS = 2000;
const FILE_IN_TEXT = /[\w./-]{1,300}/g;

/** The standing of each RED test, worked out once for all the rules that ask. */
export const standingsIn = memoize((context: Context): ReadonlyMap<ClassifiedTest, Standing> => {
  const red = (context.evidence.tests?.tests ?? []).filter((test) => test.class === 'red');
  return new Map(red.map((test) => [test, standingOf(context, test)]));
});

/** Whose test it is. The clues are tried from the most exact, and the first that names anyone decides. */
export function standingOf(context: Context, test: ClassifiedTest): Standing {
  const { project } = context;
  if (featuresOf(project).length === 0) return { isExpected: false, feature: undefined };
  const file =
    test.file ?? (test.path !== null && roleOf(test.path) === 'test' ? test.path : undefined);
  const home = file === undefined ? undefined : featureOfTest(project, file);
  if (home && isInProgress(home)) return { isExpected: true, feature: home };
  const bringer = file === undefined ? undefined : featureAdding(context, file, test.name);
  if (bringer) return { isExpected: true, feature: bringer };
  const byFile = (claims: Claims): readonly Feature[] =>
    file === undefined ? [] : (claims.get(file) ?? claims.get(nameOf(file)) ?? []);
  const clues = [
    () => keysOfTest(test.name).flatMap((key) => scenarioClaims(project).get(key) ?? []),
    () => [...(home ? [home] : []), ...byFile(roadmapClaims(project)).filter(isInProgress)],
    () => featuresNamedIn(project, `${file ?? ''} ${test.name}`),
    () => byFile(roadmapClaims(project)),
    () => byFile(documentClaims(project)),
    () => (file === undefined ? [] : featuresHintedBy(project, file)),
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
  claimsBy(featuresOf(project), ({ id }) => [titleKey(id)]),
);

/** Every way in which an id can begin, so that most words of a text are dismissed at once. */
const idOpenings = memoize((project: Project): ReadonlySet<string> => {
  const ids = [...idClaims(project).keys()];
  return new Set(ids.flatMap((id) => Array.from(id, (_, end) => id.slice(0, end + 1))));
});

/** The features with the longest id that the text spells out, in any case and with any joiner. */
function featuresNamedIn(project: Project, text: string): readonly Feature[] {
  const words = wordsOf(text);
  const [claims, openings] = [idClaims(project), idOpenings(project)];
  const named: { length: number; features: readonly Feature[] }[] = [];
  words.forEach((first, start) => {
    let spelled = first;
    for (let end = start + 1; end <= words.length && openings.has(spelled); end++) {
      const features = claims.get(spelled);
      if (features) named.push({ length: end - start, features });
      spelled += words[end] ?? '';
    }
  });
  const longest = Math.max(...named.map(({ length }) => length));
  return named.flatMap(({ length, features }) => (length === longest ? features : []));
}

/** The features in progress that the file's opening names, or whose id shares two words with its path. */
function featuresHintedBy(project: Project, file: string): Feature[] {
  const opening = project.snapshot.peek(file)?.slice(0, OPENING_CHARACTERS) ?? '';
  const named = (opening.match(JOINED_WORDS) ?? []).flatMap(
    (id) => featureNamed(project, id) ?? [],
  );
  const alike = featuresOf(project).filter(({ id }) => sharedWords(id, file) >= 2);
  return [...named, ...alike].filter(isInProgress);
}

function nameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}
