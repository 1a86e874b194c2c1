import { groupBy, memoize } from '../../collections.js';
import type { Config } from '../../formats/settings/config-schema.js';
import { type ChangeNote, isChangeNoteFile } from '../decisions/change-notes.js';
import { commitmentsOf, isDecisionFile } from '../decisions/decisions.js';
import { type Feature, hasHandoff } from '../features/features.js';
import { type Wave, wavesOf } from '../features/waves.js';
import { acknowledgementOf } from './acknowledgement.js';
import type { Conflict, Sides } from './conflict.js';
import { rejectedOptionConflicts } from './rejected-options.js';
import { twoValueConflicts } from './two-values.js';

interface Superseded extends Conflict {
  readonly note: ChangeNote;
}

export interface Reconciliation {
  readonly open: readonly Conflict[];
  readonly superseded: readonly Superseded[];
}

export const LATER_WAVES: readonly Wave[] = ['spike', 'design', 'devops'];

/** A feature's decisions on both sides, or undefined when a side has none. */
export const comparedOf = memoize((feature: Feature): Sides | undefined => {
  const waves = LATER_WAVES.filter(
    (wave) => hasHandoff(feature) || wavesOf(feature).includes(wave),
  );
  const earlier = waves.length === 0 ? [] : commitmentsOf(feature, 'discuss');
  const later = earlier.length === 0 ? [] : waves.flatMap((wave) => commitmentsOf(feature, wave));
  return later.length === 0 ? undefined : { earlier, later };
});

/** Head and base share a configuration, and so the result for documents that the change leaves alone. */
const resultsByDocuments = memoize<Config, Map<string, Reconciliation>>(() => new Map());

export const reconcile = memoize((feature: Feature): Reconciliation => {
  const { snapshot, config } = feature.project;
  const documents = feature.files.filter((path) => isDecisionFile(path) || isChangeNoteFile(path));
  const key = JSON.stringify(documents.map((path) => [path, snapshot.idOf(path)]));
  const result = resultsByDocuments(config).get(key) ?? settle(feature);
  resultsByDocuments(config).set(key, result);
  return result;
});

function settle(feature: Feature): Reconciliation {
  const open: Conflict[] = [];
  const superseded: Superseded[] = [];
  for (const conflict of conflictsOf(feature)) {
    const note = acknowledgementOf(feature, conflict);
    if (note) superseded.push({ ...conflict, note });
    else open.push(conflict);
  }
  return { open, superseded };
}

/** One for each pair of decisions. */
function conflictsOf(feature: Feature): Conflict[] {
  const sides = comparedOf(feature);
  if (!sides) return [];
  const found = [
    ...twoValueConflicts(sides, feature.project.config),
    ...rejectedOptionConflicts(sides),
  ];
  const byPair = groupBy(found, ({ earlier, later }) => `${earlier.text}\n${later.text}`);
  return [...byPair.values()].flatMap(([first]) => first ?? []);
}
