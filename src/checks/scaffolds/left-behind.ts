import { unique } from '../../collections.js';
import { roleOf } from '../../project/file-roles.js';
import type { Project } from '../../project/project.js';
import { originsOf } from '../../project/scaffold-origins.js';
import { type Scaffold, scaffoldsOf, stepOf } from '../../project/scaffolds.js';
import { historyCovering, wholeHistoryOf } from '../../project/span.js';
import type { Observation, Rule, Severity } from '../rule.js';
import { type Ending, endingsIn, howItEnded } from '../../project/endings.js';
import { featuresTiedTo, type Ownership, ownershipOf } from './ownership.js';

export const leftBehind: Rule = {
  id: 'scaffolds/left-behind',
  summary: 'A feature is delivered or finalized, but one of its scaffold markers remains.',
  why: 'A marker stands for code that is not built yet. After the last step it is an unfinished stub or a false label.',
  fix: 'Finish the code, then delete the marker. If it prepares a later slice, name that slice on its line.',
  levels: { recommended: 'error', strict: 'error' },
  // Tracing old markers would cost every change a walk of the history; the burn-down lists them.
  alwaysNew: true,
  *run(context) {
    const { project } = context;
    if (scaffoldsOf(project).length === 0) return;
    const endings = new Map(endingsIn(context).map((ending) => [ending.feature.id, ending]));
    if (endings.size === 0) return;
    const trees = unique([...endings.values()].map(({ feature }) => feature.project));
    const tiedTo = (scaffold: Scaffold): string[] =>
      trees.flatMap((tree) => featuresTiedTo(tree, scaffold)).map(({ id }) => id);
    const suspects = suspectsAmong(project, endings, tiedTo);
    if (suspects.length === 0) return;
    const folders = [...endings.values()].map(({ feature }) => feature.folder);
    const span = context.change ? historyCovering(project, folders) : wholeHistoryOf(project);
    const origins = originsOf(span, suspects);

    for (const scaffold of suspects) {
      const origin = origins.get(scaffold);
      const claims = unique([...tiedTo(scaffold), ...(origin?.featureIds ?? [])])
        .flatMap((id) => endings.get(id) ?? [])
        .map((ending) => ({ ending, ownership: ownershipOf(span, scaffold, ending, origin) }));
      const claim =
        claims.find(({ ownership }) => ownership === 'certain') ??
        claims.find(({ ownership }) => ownership === 'likely');
      if (claim) yield observe(scaffold, claim.ending, claim.ownership);
    }
  },
};

/** The markers worth tracing through history, with all the others in their files. */
function suspectsAmong(
  project: Project,
  endings: ReadonlyMap<string, Ending>,
  tiedTo: (scaffold: Scaffold) => string[],
): Scaffold[] {
  const isSuspect = (scaffold: Scaffold): boolean =>
    roleOf(scaffold.path) === 'production' || tiedTo(scaffold).some((id) => endings.has(id));
  const live = scaffoldsOf(project);
  const paths = new Set(live.filter(isSuspect).map(({ path }) => path));
  return live.filter(({ path }) => paths.has(path));
}

function observe(scaffold: Scaffold, ending: Ending, ownership: Ownership): Observation {
  const { feature } = ending;
  const step = stepOf(feature, scaffold);
  const where = step ? ` in a file of step ${step.id}` : '';
  return {
    subject: '',
    feature: feature.id,
    path: scaffold.path,
    line: scaffold.line,
    message: `${howItEnded(ending)}, but this scaffold marker remains${where}. Finish the code, then delete the marker.`,
    atMost: capOf(scaffold, ending, ownership),
  };
}

function capOf({ path }: Scaffold, ending: Ending, ownership: Ownership): Severity | undefined {
  const hasEnded = ending.kind === 'finalized' || ending.kind === 'delivered';
  return hasEnded && ownership === 'certain' && roleOf(path) === 'production'
    ? undefined
    : 'warning';
}
