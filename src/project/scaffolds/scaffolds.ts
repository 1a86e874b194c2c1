import { memoize, sole } from '../../collections.js';
import { type Marker, MARKER_WORD, markersIn } from '../../formats/code/scaffold-markers.js';
import { SCAFFOLD_MESSAGE } from '../../formats/code/stubs.js';
import { roleOf } from '../code/file-roles.js';
import { type Feature, featureNamed, featuresOf } from '../features/features.js';
import type { Project } from '../project.js';
import { featureOfTest } from '../scenarios/acceptance.js';
import { isOpen, unitsNaming } from '../work/listings.js';
import type { Unit } from '../work/unit.js';

export interface Scaffold extends Marker {
  readonly path: string;
}

const VENDORED = /(?:^|\/)(?:node_modules|\.venv|site-packages|\.claude|\.nwave)\//;
const NAME_IN_TEXT = /[\p{L}\d]{1,40}(?:[-_][\p{L}\d]{1,40}){1,20}/gu;
const CONSTANT_PREFIX = '__SCAFFOLD_';

/** The files that may hold a marker or a scaffold's message. One search of the tree serves both. */
export const scaffoldedFilesOf = memoize(({ snapshot }: Project): readonly string[] =>
  snapshot.search([MARKER_WORD, SCAFFOLD_MESSAGE], ['.md']),
);

/** Every live marker outside the documents. */
export const scaffoldsOf = memoize((project: Project): readonly Scaffold[] =>
  scaffoldedFilesOf(project)
    .filter((path) => roleOf(path) !== 'document' && !VENDORED.test(path))
    .filter((path) => !project.isExcluded(path))
    .flatMap((path) =>
      (project.parse(path, markersIn) ?? []).map((marker) => ({ ...marker, path })),
    ),
);

/** The feature that a marker's own line names. One plain word is too common to count. */
export function featureNamedBy(project: Project, { text }: Scaffold): Feature | undefined {
  const names = text.replace(CONSTANT_PREFIX, ' ').match(NAME_IN_TEXT) ?? [];
  return sole(names.flatMap((name) => featureNamed(project, name) ?? []));
}

/** Whose marker it is, as far as the tree alone tells. */
export function ownerOf(project: Project, scaffold: Scaffold): Feature | undefined {
  const { path } = scaffold;
  const listings = unitsNaming(project, path);
  return (
    featureNamedBy(project, scaffold) ??
    sole(listings.filter(isOpen).map(({ feature }) => feature)) ??
    featureOfTest(project, path) ??
    sole(listings.map(({ feature }) => feature)) ??
    sole(featuresOf(project))
  );
}

/** The unit that is to remove a marker: the one that it names, or the last to touch its file. */
export function unitRemoving(feature: Feature, { path, text }: Scaffold): Unit | undefined {
  const units = unitsNaming(feature.project, path).filter((each) => each.feature === feature);
  const words = new Set(text.split(/[\s,;:()]+/));
  return units.find(({ id }) => words.has(id)) ?? units.findLast(isOpen) ?? units.at(-1);
}
