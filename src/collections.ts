export function groupBy<Item, Key>(
  items: Iterable<Item>,
  keyOf: (item: Item) => Key,
): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

export function unique<Item>(items: Iterable<Item>): Item[] {
  return [...new Set(items)];
}

/** The one distinct item, or undefined when there are none or several. */
export function sole<Item>(items: Iterable<Item>): Item | undefined {
  const distinct = unique(items);
  return distinct.length === 1 ? distinct[0] : undefined;
}

interface Results<Key, Value> {
  get(key: Key): Value | undefined;
  has(key: Key): boolean;
  set(key: Key, value: Value): unknown;
}

/** Computes once for each object, and forgets the result with the object. */
export function memoize<Key extends object, Value>(
  compute: (key: Key) => Value,
): (key: Key) => Value {
  return keptIn(new WeakMap<Key, Value>(), compute);
}

/** Computes once for each text or number, and keeps the result for as long as the function lives. */
export function memoizeByValue<Key extends string | number, Value>(
  compute: (key: Key) => Value,
): (key: Key) => Value {
  return keptIn(new Map<Key, Value>(), compute);
}

/** Computes on the first call only. */
export function once<Value extends object>(compute: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= compute());
}

function keptIn<Key, Value>(
  results: Results<Key, Value>,
  compute: (key: Key) => Value,
): (key: Key) => Value {
  return (key) => {
    const known = results.get(key);
    if (known !== undefined || results.has(key)) return known as Value;
    const value = compute(key);
    results.set(key, value);
    return value;
  };
}

/** Orders by code unit, so that output does not depend on the machine's locale. */
export function compareText(left: string, right: string): number {
  return left < right ? -1 : left > right ? 1 : 0;
}
