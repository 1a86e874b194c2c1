import { memoize } from '../../../collections.js';
import type { Term } from '../../../formats/prose/terms.js';
import type { Clause } from './clauses.js';

/** A term that more items hold tells none apart. Leaving it out keeps comparison linear. */
const MAX_HOLDERS = 40;

/** Finds the items that share a term with another, without trying every pair. */
export class TermIndex<Item> {
  private readonly holders = new Map<Term, Item[]>();

  constructor(items: readonly Item[], termsOf: (item: Item) => Iterable<Term>) {
    for (const item of items) {
      for (const term of termsOf(item)) {
        if (term === '') continue;
        const holders = this.holders.get(term);
        if (!holders) this.holders.set(term, [item]);
        else if (holders.at(-1) !== item) holders.push(item);
      }
    }
  }

  has(term: Term): boolean {
    return this.holders.has(term);
  }

  /** Candidates for holding every term: those that hold the rarest. */
  holdingAll(terms: readonly Term[]): Item[] {
    const count = (term: Term): number => this.holders.get(term)?.length ?? 0;
    return this.sharing(terms.toSorted((left, right) => count(left) - count(right)).slice(0, 1));
  }

  sharing(terms: Iterable<Term>): Item[] {
    const found = new Set<Item>();
    for (const term of terms) {
      const holders = this.holders.get(term) ?? [];
      if (holders.length <= MAX_HOLDERS) for (const item of holders) found.add(item);
    }
    return [...found];
  }
}

export const clauseIndexOf = memoize(
  (clauses: readonly Clause[]) => new TermIndex(clauses, ({ sequence }) => sequence),
);
