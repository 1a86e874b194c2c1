import { groupBy } from '../../../collections.js';
import type { Clause } from '../claims/clauses.js';
import { shareRealm } from '../claims/realms.js';
import type { Likeness, Subject } from '../claims/subjects.js';
import { TermIndex } from '../claims/term-index.js';
import type { Conflict, ConflictKind, Sides } from '../conflict.js';

/** A value, with the words that state it. */
export interface Stated {
  readonly text: string;
}

/** A clause's values for one slot, such as its durations, its routes or its databases. */
export interface Claim<Value extends Stated> {
  readonly clause: Clause;
  readonly slot: string;
  readonly values: readonly Value[];
  readonly subject: Subject;
}

export type Outcome = 'agree' | 'unrelated' | Pick<Conflict, 'values' | 'certain'>;

/** How to read and compare the values of one kind. */
export interface SlotComparison<Value extends Stated> {
  readonly kind: ConflictKind;
  claimsOf(clause: Clause): Claim<Value>[];
  compare(earlier: Claim<Value>, later: Claim<Value>): Outcome;
  /** Replaces the likeness of the two subjects, where the values say more about it. */
  likeness?(earlier: Claim<Value>, later: Claim<Value>, ofSubjects: Likeness): Likeness;
}

/** The later value comes on top of the earlier one. */
const ADDITION =
  /(?<!which |that )\b(?:also|additional(?:ly)?|as well|alongside|in addition|secondary|alias)\b/i;

interface Pair<Value extends Stated> {
  readonly earlier: Claim<Value>;
  readonly later: Claim<Value>;
  readonly likeness: Likeness;
  readonly outcome: Outcome;
}

/** Pairs claims on the same slot and subject, and keeps those whose values exclude each other. */
export function slotConflicts<Value extends Stated>(
  sides: Sides,
  comparison: SlotComparison<Value>,
): Conflict[] {
  const pairs = pairsOf(sides, comparison);
  const agreement = new Map<Claim<Value>, number>();
  for (const { earlier, later, likeness, outcome } of pairs) {
    if (outcome !== 'agree') continue;
    for (const claim of [earlier, later]) {
      agreement.set(claim, Math.max(agreement.get(claim) ?? 0, likeness.score));
    }
  }
  return pairs.flatMap(({ earlier, later, likeness, outcome }) => {
    if (typeof outcome === 'string' || likeness.level === 'other') return [];
    // A claim that agrees with a closer match on the other side is probably about that one.
    const closest = Math.max(agreement.get(earlier) ?? -1, agreement.get(later) ?? -1);
    const isExplained = closest >= likeness.score;
    if (isExplained && likeness.level === 'likely') return [];
    const isFirm = earlier.clause.firm && later.clause.firm;
    return {
      kind: comparison.kind,
      earlier: earlier.clause.decision,
      later: later.clause.decision,
      values: outcome.values,
      certain: outcome.certain && likeness.level === 'same' && isFirm && !isExplained,
    };
  });
}

function pairsOf<Value extends Stated>(
  sides: Sides,
  comparison: SlotComparison<Value>,
): Pair<Value>[] {
  const earlierClaims = sides.earlier.flatMap((clause) => comparison.claimsOf(clause));
  if (earlierClaims.length === 0) return [];
  const keysOf = ({ slot, subject }: Claim<Value>): string[] => [
    slot,
    ...[...subject.terms].map((term) => `${slot}:${term}`),
  ];
  const slots = new Set(earlierClaims.map(({ slot }) => slot));
  const laterClaims = sides.later.flatMap((clause) => comparison.claimsOf(clause));
  const index = new TermIndex(
    laterClaims.filter(({ slot }) => slots.has(slot)),
    keysOf,
  );
  return earlierClaims.flatMap((earlier) =>
    index.sharing(keysOf(earlier)).flatMap((later) => {
      const ofSubjects = sides.rarity.likeness(earlier.subject, later.subject);
      const likeness = comparison.likeness?.(earlier, later, ofSubjects) ?? ofSubjects;
      if (likeness.level === 'other' && likeness.score === 0) return [];
      if (!shareRealm(earlier.clause, later.clause) || ADDITION.test(later.clause.affirmed))
        return [];
      return { earlier, later, likeness, outcome: comparison.compare(earlier, later) };
    }),
  );
}

/** One claim for each slot that a clause's values fill. */
export function claimsBySlot<Value extends Stated>(
  clause: Clause,
  values: readonly Value[],
  slotOf: (value: Value) => string,
  subjectFor: (values: readonly Value[]) => Subject,
): Claim<Value>[] {
  return [...groupBy(values, slotOf)].map(([slot, own]) => ({
    clause,
    slot,
    values: own,
    subject: subjectFor(own),
  }));
}
