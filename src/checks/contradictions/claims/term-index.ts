import type { Term } from '../../../formats/prose/terms.js';

/** A term that more items hold tells none apart. Leaving it out keeps comparison linear. */
const MAX_HOLDERS = 40;

/** Finds the items that share a term with another, without trying every pair. */
export class TermIndex<Item> {
  private readonly holders = new Map<Term, Item[]>();

  constructor(items: readonly Item[], termsOf: (item: Item) => Iterable<Term>) {
    for (const item of items) {
      for (const term of new Set(termsOf(item))) {
        const holders = this.holders.get(term);
        if (holders) holders.push(item);
        else if (term !== '') this.holders.set(term, [item]);
      }
    }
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
