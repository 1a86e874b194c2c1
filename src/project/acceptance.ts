import { groupBy, memoize, sole } from '../collections.js';
import { featureTagsOf } from '../formats/gherkin-lines.js';
import { type GherkinFile, parseGherkin, type Scenario } from '../formats/gherkin.js';
import { pathMatcher } from '../formats/globs.js';
import {
  comparableName,
  type Feature,
  featureById,
  featureIdAt,
  featureNamed,
  featuresOf,
} from './features.js';
import type { Project } from './project.js';

export interface AcceptanceFile extends GherkinFile {
  readonly path: string;
}

const SKETCH = /(?:^|\/)docs?\/(?:[^/]+\/){0,4}(?:discuss|discover|diverge)\//i;
const EARLY_WAVE = /^[^/]+\/(?:discuss|discover|diverge)\//i;
const ARCHIVE = /^docs\/(?:ux|scenarios|evolution|architecture|product|archived?)\//;
const VENDORED = /(?:^|\/)(?:node_modules|vendor|site-packages)\//;
const GENERIC_NAME =
  /^(?:walking-skeleton|integration-checkpoints|milestones?|scenarios|acceptance|index|main|mod|lib)$/;
const TEST_AFFIX = /^tests?-|-(?:tests?|spec|steps)$/g;
const FEATURE_TAG_PREFIX = /^feature[:=-]/;

/** Whether a path is Gherkin meant to run: no journey sketch, and no archived copy. */
export function isAcceptanceGherkin(path: string, project?: Project): boolean {
  if (!path.endsWith('.feature')) return false;
  const { features, product, evolution } = project?.config.folders ?? {};
  const isUnder = (folder?: string): boolean =>
    folder !== undefined && path.startsWith(`${folder}/`);
  if (project && configuredId(project, path) !== undefined) return true;
  if (isUnder(features)) return !EARLY_WAVE.test(path.slice(`${features ?? ''}/`.length));
  return (
    ![SKETCH, ARCHIVE, VENDORED].some((kind) => kind.test(path)) &&
    ![product, evolution].some(isUnder)
  );
}

const configuredTests = memoize((project: Project) =>
  Object.entries(project.config.features).map(([id, { tests }]) => ({
    id,
    matches: pathMatcher(tests),
  })),
);

function configuredId(project: Project, path: string): string | undefined {
  return configuredTests(project).find(({ matches }) => matches(path))?.id;
}

/** The feature that a test file of any language belongs to. The file need not exist any more. */
export function featureOfTest(project: Project, path: string): Feature | undefined {
  const id = configuredId(project, path) ?? featureIdAt(project, path);
  if (id !== undefined) return featureById(project, id) ?? featureNamed(project, id);
  const isGherkin = path.endsWith('.feature');
  return (
    (isGherkin ? featureByTag(project, path) : undefined) ??
    featureByPath(project, path) ??
    (isGherkin ? sole(featuresOf(project)) : undefined)
  );
}

function featureByTag(project: Project, path: string): Feature | undefined {
  if (!project.snapshot.has(path)) return undefined;
  // Fetches every header in one batch, since the files of a feature are about to be asked for.
  acceptancePathsOf(project);
  return (project.parse(path, featureTagsOf) ?? [])
    .filter((tag) => !GENERIC_NAME.test(tag))
    .map(
      (tag) =>
        featureNamed(project, tag) ?? featureNamed(project, tag.replace(FEATURE_TAG_PREFIX, '')),
    )
    .find((feature) => feature !== undefined);
}

function featureByPath(project: Project, path: string): Feature | undefined {
  const folders = path.split('/');
  const stem = comparableName(folders.pop()?.split('.', 1)[0] ?? '');
  const stems = [stem, stem.replace(TEST_AFFIX, '')].filter((name) => !GENERIC_NAME.test(name));
  return [...folders.reverse(), ...stems]
    .map((name) => featureNamed(project, name))
    .find((feature) => feature !== undefined);
}

/** Every acceptance Gherkin file, whether or not it belongs to a feature. */
export const acceptancePathsOf = memoize((project: Project): readonly string[] => {
  const paths = project.files.filter((path) => isAcceptanceGherkin(path, project));
  project.snapshot.preload(paths.filter((path) => featureIdAt(project, path) === undefined));
  return paths;
});

const gherkinByFeature = memoize((project: Project) =>
  groupBy(acceptancePathsOf(project), (path) => featureOfTest(project, path)),
);

function fileNameOf(path: string): string {
  return comparableName(path.slice(path.lastIndexOf('/') + 1));
}

/** A feature's Gherkin files. Of one kept both in its documents and beside the runner, the latter. */
export const acceptanceFilesOf = memoize((feature: Feature): readonly AcceptanceFile[] => {
  const { project } = feature;
  const all = gherkinByFeature(project).get(feature) ?? [];
  const inDocuments = (path: string): boolean => featureIdAt(project, path) !== undefined;
  const runnable = new Set(all.filter((path) => !inDocuments(path)).map(fileNameOf));
  const paths = all.filter((path) => !inDocuments(path) || !runnable.has(fileNameOf(path)));
  project.snapshot.preload(paths);
  return paths.flatMap((path) => {
    const file = project.parse(path, parseGherkin);
    return file ? [{ ...file, path }] : [];
  });
});

export function scenariosOf(feature: Feature): Scenario[] {
  return acceptanceFilesOf(feature).flatMap((file) => file.scenarios);
}
