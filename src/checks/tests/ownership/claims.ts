import { groupBy, memoize, unique } from '../../../collections.js';
import { titleKey, wordsOf } from '../../../formats/code/titles.js';
import { baseName } from '../../../formats/path-names.js';
import type { RoadmapStep } from '../../../formats/roadmap.js';
import { scenariosOf } from '../../../project/acceptance.js';
import { deliveriesOf, preloadDeliveries } from '../../../project/delivery.js';
import { type Feature, featureNamed, featuresOf } from '../../../project/features.js';
import type { Project } from '../../../project/project.js';
import { isInProgress } from './in-progress.js';
import {
  keyFinder,
  scenarioKey,
  scenarioKeysOf,
  sharedWords,
  type TestName,
} from './test-names.js';

// The features that lay claim to a test by its name or its file.

type Claims = ReadonlyMap<string, readonly Feature[]>;

const JOINED_WORDS = /[a-z\d]{1,40}(?:[-_][a-z\d]{1,40}){1,12}/gi;
const OPENING_CHARACTERS = 2000;
const FILE_IN_TEXT = /[\w./-]{1,300}/g;

export function isScenarioDocument(path: string): boolean {
  return /\/distill\/|\/feature-delta\.md$/.test(path);
}

export function featuresWithScenario(project: Project, name: TestName): Feature[] {
  const claims = scenarioClaims(project);
  return finderOf(claims)(name).flatMap((key) => claims.get(key) ?? []);
}

export function featuresPlanning(project: Project, file: string): readonly Feature[] {
  return claimantsOf(roadmapClaims(project), file);
}

/** The features in progress that name the file where they write down their scenarios. */
export function featuresDocumenting(project: Project, file: string): readonly Feature[] {
  return claimantsOf(documentClaims(project), file);
}

/** The features with the longest id that a test's file or name spells, in any case and with any joiner. */
export function featuresNamedIn(project: Project, file: string, name: TestName): Feature[] {
  const claims = idClaims(project);
  const letters = titleKey(file) + name.letters;
  const held = [...claims.keys()].filter((id) => id !== '' && letters.includes(id));
  if (held.length === 0) return [];
  const words = wordsOf(`${file} ${name.text}`);
  const named = held.map((id) => ({ id, length: wordsSpelling(id, words) }));
  const longest = Math.max(1, ...named.map(({ length }) => length));
  return named.flatMap(({ id, length }) => (length === longest ? (claims.get(id) ?? []) : []));
}

/** How many words in a row spell the id; 0 if none do. */
function wordsSpelling(id: string, words: readonly string[]): number {
  for (let start = 0; start < words.length; start++) {
    let spelled = '';
    for (let end = start; end < words.length && id.startsWith(spelled); end++) {
      spelled += words[end] ?? '';
      if (spelled === id) return end - start + 1;
    }
  }
  return 0;
}

/** The features in progress that the file's opening names, or whose id shares two words with its path. */
export function featuresHintedBy(project: Project, file: string): Feature[] {
  const opening = project.snapshot.peek(file)?.slice(0, OPENING_CHARACTERS) ?? '';
  const named = (opening.match(JOINED_WORDS) ?? []).flatMap(
    (id) => featureNamed(project, id) ?? [],
  );
  const open = plannedFeatures(project).filter(isInProgress);
  return [...named.filter(isInProgress), ...open.filter(({ id }) => sharedWords(id, file) >= 2)];
}

function claimantsOf(claims: Claims, file: string): readonly Feature[] {
  return claims.get(file) ?? claims.get(baseName(file)) ?? [];
}

function claimsBy(
  features: readonly Feature[],
  keysOf: (feature: Feature) => readonly string[],
): Claims {
  const pairs = features.flatMap((feature) =>
    unique(keysOf(feature)).map((key) => ({ key, feature })),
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
  claimsBy(plannedFeatures(project), (feature) => [
    ...scenariosOf(feature).map(({ name }) => scenarioKey(name)),
    ...stepsOf(feature).flatMap(scenarioKeysOf),
  ]),
);

const roadmapClaims = memoize((project: Project) =>
  claimsBy(plannedFeatures(project), (feature) =>
    stepsOf(feature).flatMap(({ testFiles, files }) => [...testFiles, ...files]),
  ),
);

const documentClaims = memoize((project: Project) =>
  claimsBy(plannedFeatures(project).filter(isInProgress), (feature) => {
    const documents = feature.files.filter(
      (path) => path.endsWith('.md') && isScenarioDocument(path),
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

const finderOf = memoize((claims: Claims) => keyFinder(claims.keys()));
