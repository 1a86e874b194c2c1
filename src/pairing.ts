import { groupBy } from './collections.js';

/** Undefined leaves the item out of a pass. */
type KeyOf<Item> = (item: Item, side: 'old' | 'new') => string | undefined;

/** Pairs the items of an old list with those of a new one, in passes from the surest to the loosest. */
export class Pairing<Item> {
  private readonly forward = new Map<Item, Item>();
  private readonly backward = new Map<Item, Item>();

  constructor(
    private readonly old: readonly Item[],
    private readonly now: readonly Item[],
  ) {}

  get pairs(): [Item, Item][] {
    return [...this.forward];
  }

  get unpairedOld(): Item[] {
    return this.old.filter((item) => !this.forward.has(item));
  }

  get unpairedNew(): Item[] {
    return this.now.filter((item) => !this.backward.has(item));
  }

  newOf(item: Item): Item | undefined {
    return this.forward.get(item);
  }

  oldOf(item: Item): Item | undefined {
    return this.backward.get(item);
  }

  /** Does nothing if either has a partner. */
  pair(old: Item, now: Item): void {
    if (this.forward.has(old) || this.backward.has(now)) return;
    this.forward.set(old, now);
    this.backward.set(now, old);
  }

  /** Hands over the unpaired items of both sides that share a key. */
  eachGroup(keyOf: KeyOf<Item>, visit: (old: Item[], now: Item[]) => void): void {
    const { unpairedOld, unpairedNew } = this;
    if (unpairedOld.length === 0 || unpairedNew.length === 0) return;
    const old = groupBy(unpairedOld, (item) => keyOf(item, 'old'));
    old.delete(undefined);
    if (old.size === 0) return;
    for (const [key, group] of groupBy(unpairedNew, (item) => keyOf(item, 'new'))) {
      const partners = old.get(key);
      if (partners) visit(partners, group);
    }
  }

  /** Pairs the items that share a key, in their order. */
  pairBy(keyOf: KeyOf<Item>): void {
    this.eachGroup(keyOf, (old, now) => {
      for (const [one, other] of zip(old, now)) this.pair(one, other);
    });
  }
}

export function zip<Item>(left: readonly Item[], right: readonly Item[]): [Item, Item][] {
  return left.slice(0, right.length).map((item, index) => [item, right[index] as Item]);
}
