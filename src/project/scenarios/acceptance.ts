import { posix } from 'node:path';
import { compareText, groupBy, memoize } from '../../collections.js';
import { type GherkinFile, parseGherkin, type Scenario } from '../../formats/scenarios/gherkin.js';
import { type Feature, featureIdAt, hasHandoff } from '../features/features.js';
import type { Project } from '../project.js';
import { citationsOf, citedOwnerOf, hintedOwnerOf } from './gherkin-hints.js';
import { withoutOlderNamesakes } from './older-gherkin.js';
import { configuredOwnerId, isOfRemovedFeature, namedOwnerOf, stemOf } from './test-owners.js';

export interface AcceptanceFile extends GherkinFile {
  readonly path: string;
  /** Files of the same name among the feature's documents, which this one supersedes. */
  readonly copies: readonly string[];
}

interface Mapping {
  readonly owners: ReadonlyMap<string, Feature | undefined>;
  readonly byOwner: ReadonlyMap<Feature | undefined, readonly string[]>;
  /** Files that only a feature's documents can still claim. */
  readonly unclaimed: ReadonlySet<string>;
  /** Folders that hold some feature's Gherkin already, so that citing one claims nothing. */
  readonly sharedFolders: ReadonlySet<string>;
}

const EARLY_WAVE = /^[^/]+\/(?:discuss|discover|diverge)\//i;
const SKETCH = /(?:^|\/)docs?\/(?:[^/]+\/){0,4}(?:discuss|discover|diverge)\//i;
const ARCHIVE = /^docs\/(?:ux|scenarios|evolution|architecture|product|archived?)\//;
const BUG_TEST = /(?:^|\/)(?:(?:regressions?|bugs)\/|bug[-_][^/]*$)/i;
const VENDORED_OR_DATA =
  /(?:^|\/)(?:node_modules|vendor|site-packages|(?:__)?fixtures(?:__)?|testdata)\//;

/** Whether a path is Gherkin meant to run: no journey sketch, and no archived copy. */
export function isAcceptanceGherkin(path: string, project: Project): boolean {
  if (!path.endsWith('.feature')) return false;
  const { features, product, evolution } = project.config.folders;
  if (path.startsWith(`${features}/`)) return !EARLY_WAVE.test(path.slice(features.length + 1));
  if (configuredOwnerId(project, path) !== undefined) return true;
  if ([product, evolution].some((folder) => path.startsWith(`${folder}/`))) return false;
  return ![SKETCH, ARCHIVE, VENDORED_OR_DATA].some((kind) => kind.test(path));
}

export function isBugTestFile(path: string): boolean {
  return BUG_TEST.test(path);
}

/** Every acceptance Gherkin file, whether or not it belongs to a feature. */
export const acceptancePathsOf = memoize((project: Project): readonly string[] =>
  project.files.filter((path) => isAcceptanceGherkin(path, project)),
);

function folderOf(path: string): string {
  return posix.dirname(path);
}

// Reads no more than the header of each file, and no document.
const mappingOf = memoize((project: Project): Mapping => {
  const paths = acceptancePathsOf(project);
  project.snapshot.preload(paths.filter((path) => featureIdAt(project, path) === undefined));
  const owners = new Map<string, Feature | undefined>();
  const unclaimed = new Set<string>();
  for (const path of paths) {
    const named = namedOwnerOf(project, path);
    const isOpen = !named && !isOfRemovedFeature(project, path);
    owners.set(path, isOpen ? hintedOwnerOf(project, path) : named);
    if (isOpen && !owners.get(path)) unclaimed.add(path);
  }
  const byOwner = groupBy(paths, (path) => owners.get(path));
  const claimed = paths.filter((path) => !unclaimed.has(path));
  return { owners, byOwner, unclaimed, sharedFolders: new Set(claimed.map(folderOf)) };
});

/** The feature that a test file of any language belongs to. The file need not exist any more. */
export function featureOfTest(project: Project, path: string): Feature | undefined {
  if (!path.endsWith('.feature')) return namedOwnerOf(project, path);
  const { owners, unclaimed, sharedFolders } = mappingOf(project);
  if (!owners.has(path)) return namedOwnerOf(project, path);
  return unclaimed.has(path)
    ? citedOwnerOf(project, path, !sharedFolders.has(folderOf(path)))
    : owners.get(path);
}

/** The acceptance Gherkin that belongs to no feature. `wanted` saves looking for the owners of the rest. */
export function unmappedGherkinOf(project: Project, wanted: (path: string) => boolean): string[] {
  const open = mappingOf(project).byOwner.get(undefined) ?? [];
  return open.filter((path) => wanted(path) && !featureOfTest(project, path));
}

const unclaimedByFolder = memoize((project: Project) =>
  groupBy(mappingOf(project).unclaimed, folderOf),
);

// Other features' documents are read only when this one cites a file that none has claimed.
function gherkinPathsOf(feature: Feature): string[] {
  const { project } = feature;
  const { byOwner, unclaimed } = mappingOf(project);
  const cited = [...(unclaimed.size > 0 ? citationsOf(feature) : [])]
    .flatMap((path) => (unclaimed.has(path) ? path : (unclaimedByFolder(project).get(path) ?? [])))
    .filter((path) => featureOfTest(project, path) === feature);
  return [...new Set([...(byOwner.get(feature) ?? []), ...cited])].sort(compareText);
}

/** A feature's Gherkin files. Of one kept both in its documents and beside the runner, the latter. */
export const acceptanceFilesOf = memoize((feature: Feature): readonly AcceptanceFile[] => {
  // A handoff names its tests itself, and the rules on a DISTILL suite do not apply.
  if (hasHandoff(feature)) return [];
  const { project } = feature;
  const all = withoutOlderNamesakes(feature, gherkinPathsOf(feature));
  const inDocuments = (path: string): boolean => featureIdAt(project, path) !== undefined;
  const runnable = new Set(all.filter((path) => !inDocuments(path)).map(stemOf));
  const isCopy = (path: string): boolean => inDocuments(path) && runnable.has(stemOf(path));
  const copies = groupBy(all.filter(isCopy), stemOf);
  const paths = all.filter((path) => !isCopy(path));
  project.snapshot.preload(paths);
  return paths.flatMap((path) => {
    const file = project.parse(path, parseGherkin);
    return file ? [{ ...file, path, copies: copies.get(stemOf(path)) ?? [] }] : [];
  });
});

export function scenariosOf(feature: Feature): Scenario[] {
  return acceptanceFilesOf(feature).flatMap((file) => file.scenarios);
}
