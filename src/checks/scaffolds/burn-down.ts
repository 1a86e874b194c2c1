import { compareText, groupBy, unique } from '../../collections.js';
import { type Feature, featureById } from '../../project/features/features.js';
import type { Project } from '../../project/project.js';
import {
  ownerOf,
  type Scaffold,
  scaffoldsOf,
  unitRemoving,
} from '../../project/scaffolds/scaffolds.js';
import { shortList } from '../../wording.js';
import type { Section } from '../check.js';
import type { Context } from '../rule.js';

const NO_FEATURE = '(no feature)';

/** For each feature: its markers before and after the change, and where the rest remain. */
export function burnDown({ project, change }: Context): Section[] {
  const live = scaffoldsOf(project);
  const ownerIn = (tree: Project, scaffold: Scaffold): string =>
    ownerOf(tree, scaffold)?.id ?? NO_FEATURE;
  const after = groupBy(live, (scaffold) => ownerIn(project, scaffold));
  // A marker that stays must count for one feature on both sides, so the head decides.
  const stillMarked = new Set(live.map(({ path }) => path));
  const before =
    change &&
    groupBy(scaffoldsOf(change.base), (scaffold) =>
      ownerIn(stillMarked.has(scaffold.path) ? project : change.base, scaffold),
    );
  const ids = unique([...after.keys(), ...(before?.keys() ?? [])]).sort(compareText);
  if (ids.length === 0) return [];
  const rows = ids.map((id) => {
    const remaining = after.get(id) ?? [];
    const counts = before ? [before.get(id) ?? [], remaining] : [remaining];
    return [
      id,
      ...counts.map(({ length }) => String(length)),
      placesOf(featureById(project, id), remaining),
    ];
  });
  const columns = ['Feature', ...(before ? ['Before', 'After'] : ['Markers']), 'Remaining'];
  return [{ title: 'Scaffold burn-down', table: { columns, rows } }];
}

function placesOf(feature: Feature | undefined, scaffolds: readonly Scaffold[]): string {
  const places = scaffolds.map((scaffold) => {
    const step = feature && unitRemoving(feature, scaffold);
    return step ? `${scaffold.path} (${step.id})` : scaffold.path;
  });
  return shortList(unique(places), 3) || 'none';
}
