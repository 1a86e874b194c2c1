import { memoize } from '../../../collections.js';
import { distinctTerms, type Term, termsOf } from '../../../formats/prose/terms.js';
import type { Decision } from '../../../project/decisions.js';
import type { Clause } from './clauses.js';
import { isCommon } from './subjects.js';

/** How many other words may stand among a phrase's own. */
const SLACK = 3;

/** The terms of a phrase that carry its meaning. */
export function keyTermsOf(phrase: string): Term[] {
  return termsOf(phrase).filter((term) => !isCommon(term));
}

/** The key terms of what a clause affirms. */
export const statedTermsOf = memoize(({ sequence }: Clause): readonly Term[] =>
  distinctTerms(sequence).filter((term) => !isCommon(term)),
);

export const termsOfDecision = memoize(({ text }: Decision): readonly Term[] => termsOf(text));

/** Whether a clause holds all the terms side by side, close together, or spread over its length. */
export function placing(
  { sequence }: Clause,
  terms: readonly Term[],
): 'adjacent' | 'close' | 'spread' | 'absent' {
  if (terms.length === 0 || !terms.every((term) => sequence.includes(term))) return 'absent';
  const fits = (words: readonly Term[], width: number): boolean =>
    words.some(
      (first, start) =>
        terms.includes(first) &&
        terms.every((term) => words.slice(start, start + width).includes(term)),
    );
  if (!fits(sequence, terms.length + SLACK)) return 'spread';
  const withoutSmallWords = sequence.filter((term) => term !== '');
  return fits(sequence, terms.length + 1) && fits(withoutSmallWords, terms.length)
    ? 'adjacent'
    : 'close';
}

/** A telling word that the clause's decision does not use. */
export function isForeign(term: Term, { decision }: Clause): boolean {
  return term !== '' && !isCommon(term) && !termsOfDecision(decision).includes(term);
}

export function mentions({ sequence, topic }: Clause, term: Term): boolean {
  return sequence.includes(term) || topic.includes(term);
}
