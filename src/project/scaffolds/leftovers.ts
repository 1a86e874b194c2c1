import { groupBy, unique } from '../../collections.js';
import { roleOf } from '../code/file-roles.js';
import {
  folderEditsIn,
  historyCovering,
  positionIn,
  type Span,
  wholeHistoryOf,
} from '../commits/span.js';
import { type Ending, endingsIn } from '../features/endings.js';
import { hasHandoff } from '../features/features.js';
import type { Project } from '../project.js';
import type { View } from '../view.js';
import { lineOriginsOf, type Origin, originsOf } from './origins.js';
import { featuresTiedTo, type Ownership, ownershipOf } from './ownership.js';
import { type Scaffold, scaffoldsOf } from './scaffolds.js';
import { filesWithStubs, type PlacedStub, stubsAt } from './stubs.js';

/** A marker, or the stubs of one file, that an ended feature should have removed. */
export interface Leftover extends Scaffold, Claim {
  /** 0 for a marker. */
  readonly stubs: number;
}

interface Claim {
  readonly ending: Ending;
  readonly ownership: Ownership;
}

export function leftoversIn(view: View): Leftover[] {
  const { project, change } = view;
  const endings = new Map(
    endingsIn(view)
      .filter(({ feature }) => !hasHandoff(feature))
      .map((ending) => [ending.feature.id, ending]),
  );
  if (endings.size === 0) return [];
  const trees = unique([...endings.values()].map(({ feature }) => feature.project));
  const tiedTo = (scaffold: Scaffold): string[] =>
    trees.flatMap((tree) => featuresTiedTo(tree, scaffold)).map(({ id }) => id);
  const markers = suspectsAmong(project, (scaffold) =>
    tiedTo(scaffold).some((id) => endings.has(id)),
  );
  const markersByFile = groupBy(markers, ({ path }) => path);
  const stubs = unique([
    ...markersByFile.keys(),
    ...filesWithStubs(project, change !== null),
  ]).flatMap((path) => stubsAt(project, path, markersByFile.has(path)));
  if (markers.length + stubs.length === 0) return [];
  const folders = [...endings.values()].map(({ feature }) => feature.folder);
  const span = change ? historyCovering(project, folders) : wholeHistoryOf(project);

  const claimOn = (scaffold: Scaffold, origin: Origin | undefined): Claim | undefined => {
    const claims = unique([...tiedTo(scaffold), ...(origin?.featureIds ?? [])])
      .flatMap((id) => endings.get(id) ?? [])
      .map((ending) => ({ ending, ownership: ownershipOf(span, scaffold, ending, origin) }));
    return (
      claims.find(({ ownership }) => ownership === 'certain') ??
      claims.find(({ ownership }) => ownership === 'likely')
    );
  };
  const stubOrigins = lineOriginsOf(span, stubs);
  const ownedStubs = stubs.flatMap((stub) => {
    const origin = stubOrigins.get(stub);
    // The marker above a stub often names the feature or the slice that is to build it.
    const marker = markersByFile.get(stub.path)?.findLast(({ line }) => line <= stub.line);
    const claim = claimOn({ ...stub, text: `${stub.text} ${marker?.text ?? ''}` }, origin);
    return claim && !mayBeRefusal(span, stub, claim, origin) ? { ...stub, ...claim } : [];
  });
  const inFiles = [
    ...groupBy(ownedStubs, ({ path, ending }) => `${ending.feature.id}\0${path}`).values(),
  ].flatMap((own) => {
    const first = own.find(({ ownership }) => ownership === 'certain') ?? own[0];
    return first ? { ...first, stubs: own.length } : [];
  });

  const withStubs = new Set(inFiles.map(({ path }) => path));
  const alone = markers.filter(({ path }) => !withStubs.has(path));
  const origins = originsOf(span, alone);
  return [
    ...inFiles,
    ...alone.flatMap((marker) => {
      const claim = claimOn(marker, origins.get(marker));
      return claim ? { ...marker, ...claim, stubs: 0 } : [];
    }),
  ];
}

/** The markers worth tracing through history, with all the others in their files. */
function suspectsAmong(project: Project, isTied: (scaffold: Scaffold) => boolean): Scaffold[] {
  const live = scaffoldsOf(project);
  const suspects = live.filter((each) => roleOf(each.path) === 'production' || isTied(each));
  const paths = new Set(suspects.map(({ path }) => path));
  return live.filter(({ path }) => paths.has(path));
}

/** Without the method's wording, code that is older than the feature may refuse a case on purpose. */
function mayBeRefusal(
  span: Span,
  stub: PlacedStub,
  { ending }: Claim,
  origin: Origin | undefined,
): boolean {
  const start = folderEditsIn(span, ending.feature.id)[0]?.commit;
  if (stub.isWorded || !start || !origin?.commit) return false;
  return positionIn(span, origin.commit) < positionIn(span, start);
}
