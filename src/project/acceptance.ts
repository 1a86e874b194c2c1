import { groupBy, memoize, sole } from '../collections.js';
import { type GherkinFile, parseGherkin, type Scenario } from '../formats/gherkin.js';
import { pathMatcher } from '../formats/globs.js';
import { type Feature, featureById, featureIdAt, featureNamed, featuresOf } from './features.js';
import type { Project } from './project.js';

export interface AcceptanceFile extends GherkinFile {
  readonly path: string;
}

const SKETCH_OR_ARCHIVE = /\/discuss\/|^docs\/(?:ux|scenarios|evolution|architecture)\//;

export function isAcceptanceGherkin(path: string): boolean {
  return path.endsWith('.feature') && !SKETCH_OR_ARCHIVE.test(path);
}

const configuredTests = memoize((project: Project) =>
  Object.entries(project.config.features).map(([id, { tests }]) => ({
    id,
    matches: pathMatcher(tests),
  })),
);

/** The feature that a test file of any language belongs to, where its path or the configuration tells. */
export function featureOfTest(project: Project, path: string): Feature | undefined {
  const id =
    configuredTests(project).find(({ matches }) => matches(path))?.id ?? featureIdAt(project, path);
  if (id !== undefined) return featureById(project, id);
  const named = path
    .split('/')
    .slice(0, -1)
    .map((folder) => featureNamed(project, folder));
  const onlyFeature = path.endsWith('.feature') ? sole(featuresOf(project)) : undefined;
  return named.findLast((feature) => feature !== undefined) ?? onlyFeature;
}

const gherkinByFeature = memoize((project: Project) =>
  groupBy(project.files.filter(isAcceptanceGherkin), (path) => featureOfTest(project, path)),
);

export const acceptanceFilesOf = memoize((feature: Feature): readonly AcceptanceFile[] => {
  const paths = gherkinByFeature(feature.project).get(feature) ?? [];
  feature.project.snapshot.preload(paths);
  return paths.flatMap((path) => {
    const file = feature.project.parse(path, parseGherkin);
    return file ? [{ ...file, path }] : [];
  });
});

export function scenariosOf(feature: Feature): Scenario[] {
  return acceptanceFilesOf(feature).flatMap((file) => file.scenarios);
}
