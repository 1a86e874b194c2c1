import type { Config } from '../../formats/settings/config-schema.js';
import type { Decision } from '../../project/decisions.js';
import type { Clause } from './claims/clauses.js';
import type { Rarity } from './claims/subjects.js';

export type ConflictKind = 'choice' | 'number' | 'polarity' | 'name';

export interface Conflict {
  readonly kind: ConflictKind;
  readonly earlier: Decision;
  readonly later: Decision;
  /** The words that exclude each other: the earlier decision's, then the later one's. */
  readonly values: readonly [string, string];
  /** The subject is certainly the same, and the values cannot both hold. */
  readonly certain: boolean;
}

/** One feature's clauses: those of DISCUSS, and those of the waves after it. */
export interface Sides {
  readonly earlier: readonly Clause[];
  readonly later: readonly Clause[];
  readonly rarity: Rarity;
  readonly config: Config;
}
