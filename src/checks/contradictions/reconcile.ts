import { groupBy, memoize } from '../../collections.js';
import type { Config } from '../../formats/settings/config-schema.js';
import { commitmentsOf, type Decision, isDecisionFile } from '../../project/decisions.js';
import { type ChangeNote, isChangeNoteFile } from '../../project/decisions/change-notes.js';
import type { Feature } from '../../project/features.js';
import { type Wave, wavesOf } from '../../project/waves.js';
import { acknowledgementOf } from './acknowledgement.js';
import { clausesOf } from './claims/clauses.js';
import { Rarity } from './claims/subjects.js';
import { abandonedChoiceConflicts } from './compare/abandoned-choices.js';
import { keyedChoiceConflicts } from './compare/keyed-choices.js';
import { knownChoiceConflicts } from './compare/known-choices.js';
import { nameConflicts } from './compare/names.js';
import { numberConflicts } from './compare/numbers.js';
import { polarityConflicts } from './compare/polarity.js';
import { rejectedChoiceConflicts } from './compare/rejected-choices.js';
import { stockPromiseConflicts } from './compare/stock-promises.js';
import { swappedNameConflicts } from './compare/swapped-names.js';
import type { Conflict, Sides } from './conflict.js';

export interface Compared {
  readonly earlier: readonly Decision[];
  readonly later: readonly Decision[];
}

interface Superseded extends Conflict {
  readonly note: ChangeNote;
}

export interface Reconciliation {
  readonly open: readonly Conflict[];
  readonly superseded: readonly Superseded[];
}

const LATER_WAVES: readonly Wave[] = ['spike', 'design', 'devops'];

/** The most specific first: a pair of decisions is reported once. */
const COMPARISONS = [
  numberConflicts,
  nameConflicts,
  knownChoiceConflicts,
  rejectedChoiceConflicts,
  stockPromiseConflicts,
  polarityConflicts,
  keyedChoiceConflicts,
  swappedNameConflicts,
  abandonedChoiceConflicts,
];

/** A feature's decisions on both sides, or undefined when a side has none. */
export const comparedOf = memoize((feature: Feature): Compared | undefined => {
  const waves = wavesOf(feature).filter((wave) => LATER_WAVES.includes(wave));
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
    if (typeof note === 'object') superseded.push({ ...conflict, note });
    else open.push({ ...conflict, certain: conflict.certain && note === 'none' });
  }
  return { open, superseded };
}

function conflictsOf(feature: Feature): Conflict[] {
  const compared = comparedOf(feature);
  if (!compared) return [];
  const [earlier, later] = [compared.earlier.flatMap(clausesOf), compared.later.flatMap(clausesOf)];
  const rarity = new Rarity([...earlier, ...later]);
  const sides: Sides = { earlier, later, rarity, config: feature.project.config };
  return withoutEchoes(COMPARISONS.flatMap((compare) => compare(sides)));
}

const MAX_FOR_ONE_DECISION = 3;

/** One finding for each pair of decisions, and a few at most for one decision, the certain ones first. */
function withoutEchoes(conflicts: readonly Conflict[]): Conflict[] {
  const ranked = conflicts.toSorted((left, right) => Number(right.certain) - Number(left.certain));
  return [...groupBy(ranked, ({ earlier }) => earlier).values()].flatMap((own) =>
    [...groupBy(own, ({ later }) => later).values()]
      .flatMap(([best]) => best ?? [])
      .slice(0, MAX_FOR_ONE_DECISION),
  );
}
