import { sole } from '../../collections.js';
import { isSkipped } from '../../formats/scenarios/gherkin.js';
import { roleOf } from '../code/file-roles.js';
import { knownIdsOf } from '../commits/attribution.js';
import { folderEditsIn, positionIn, type Span } from '../commits/span.js';
import {
  type Ending,
  endPositionOf,
  isBuiltInSlices,
  slicesIn,
  slicesPlannedFor,
} from '../features/endings.js';
import { type Feature, featuresOf } from '../features/features.js';
import type { Project } from '../project.js';
import { featureOfTest, scenariosOf } from '../scenarios/acceptance.js';
import { isOpen, unitsNaming } from '../work/listings.js';
import type { Origin } from './origins.js';
import { featureNamedBy, type Scaffold } from './scaffolds.js';

export type Ownership = 'certain' | 'likely' | 'none';

const STEP = /\bsteps? (\d{2}[a-z]?-\d{2}[a-z]?)\b/gi;

/** The features that the tree ties to a marker, by its text, by a roadmap or by its folder. */
export function featuresTiedTo(project: Project, scaffold: Scaffold): Feature[] {
  const { path } = scaffold;
  const only =
    featureNamedBy(project, scaffold) ??
    (roleOf(path) === 'test' ? featureOfTest(project, path) : undefined) ??
    sole(featuresOf(project));
  return only ? [only] : unitsNaming(project, path).map(({ feature }) => feature);
}

/** Whether a marker is one that an ended feature should have removed. `origin` needs git. */
export function ownershipOf(
  span: Span,
  scaffold: Scaffold,
  ending: Ending,
  origin: Origin | undefined,
): Ownership {
  const { project } = span;
  const { feature } = ending;
  const named = featureNamedBy(project, scaffold) ?? featureNamedBy(feature.project, scaffold);
  if (named && named.id !== feature.id) return 'none';
  const isNamed = named !== undefined;
  const addedByIt = origin?.featureIds.includes(feature.id) ?? false;
  if (!isNamed && !addedByIt && origin?.featureIds.length) return 'none';

  const addedAt = origin?.commit ? positionIn(span, origin.commit) : Infinity;
  const start = folderEditsIn(span, feature.id)[0]?.commit;
  // A whole feature folder can be committed late, with the scaffolds that no step touched.
  const cameWithIt = start !== undefined && origin?.commit === start;
  if (origin && !cameWithIt && addedAt > endPositionOf(span)(ending)) return 'none';

  const others = unitsNaming(project, scaffold.path).filter(
    (each) => each.feature.id !== feature.id,
  );
  const predatesIt = start !== undefined && addedAt < positionIn(span, start);
  if (!isNamed && !addedByIt && predatesIt && featuresOf(feature.project).length > 1)
    return others.length > 0 ? 'none' : 'likely';
  if (!isNamed && others.some(isOpen))
    return sole(origin?.featureIds ?? []) === feature.id ? 'likely' : 'none';
  const isUntraced = project.history?.shallow === true && origin?.commit?.parents.length === 0;
  if (isUntraced || namesLaterWork(feature, scaffold)) return 'likely';

  const isListed = unitsNaming(feature.project, scaffold.path).some(
    (each) => each.feature === feature,
  );
  if (isListed) return 'certain';
  const isOnlyOwner =
    isNamed || sole(origin?.featureIds ?? []) === feature.id || sole(featuresOf(feature.project));
  // Some teams write the evolution document after the first slice, and carry on in the folder.
  const isGone = feature.project !== project;
  const isLastWord =
    isGone || (isNamed && ending.kind === 'finalized') || !expectsMoreSlices(feature);
  return isOnlyOwner && isLastWord ? 'certain' : 'likely';
}

/** Whether the marker names a slice or a step that no roadmap of the feature holds yet. */
function namesLaterWork(feature: Feature, { text }: Scaffold): boolean {
  return (
    slicesIn(text).some((slice) => !slicesPlannedFor(feature).has(slice)) ||
    [...text.matchAll(STEP)].some(([, id = '']) => !knownIdsOf(feature).has(id))
  );
}

function expectsMoreSlices(feature: Feature): boolean {
  return isBuiltInSlices(feature) || scenariosOf(feature).some(isSkipped);
}
