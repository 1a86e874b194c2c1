import type { Decision } from '../decisions/decisions.js';

export type ConflictKind = 'choice' | 'number' | 'polarity' | 'name';

export interface Conflict {
  readonly kind: ConflictKind;
  readonly earlier: Decision;
  readonly later: Decision;
  /** The words that exclude each other: the earlier decision's, then the later one's. */
  readonly values: readonly [string, string];
}

/** One feature's decisions: those of DISCUSS, and those of the waves after it. */
export interface Sides {
  readonly earlier: readonly Decision[];
  readonly later: readonly Decision[];
}
