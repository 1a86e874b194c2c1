import { type DataPath, isRecord } from './data.js';

export interface Member {
  readonly value: unknown;
  /** Its key, where the collection is a map. */
  readonly key: string | undefined;
  readonly at: DataPath;
}

/** The members of a collection that agents write now as a list, now as a map. */
export function membersOf(collection: unknown, at: DataPath): Member[] {
  if (Array.isArray(collection))
    return collection.map((value: unknown, index) => ({
      value,
      key: undefined,
      at: [...at, index],
    }));
  if (!isRecord(collection)) return [];
  return Object.entries(collection).map(([key, value]) => ({ value, key, at: [...at, key] }));
}

/** A string or a number as trimmed text; anything else is empty. */
export function textOf(value: unknown): string {
  if (typeof value === 'string') return value.trim();
  return typeof value === 'number' ? String(value) : '';
}

/** The text under the first of these keys that has any. */
export function textAt(record: Record<string, unknown>, keys: readonly string[]): string {
  for (const key of keys) {
    const text = textOf(record[key]);
    if (text !== '') return text;
  }
  return '';
}

/** The texts under all of these keys. An item that is a map gives the text under `itemKeys`. */
export function textsAt(
  record: Record<string, unknown>,
  keys: readonly string[],
  itemKeys: readonly string[] = [],
): string[] {
  const texts: string[] = [];
  for (const key of keys) {
    const value = record[key];
    if (value === undefined) continue;
    const items = isRecord(value) && !textAt(value, itemKeys) ? Object.values(value) : [value];
    for (const item of items.flat()) {
      const text = isRecord(item) ? textAt(item, itemKeys) : textOf(item);
      if (text !== '') texts.push(text);
    }
  }
  return texts;
}

/** What lies at a path, or undefined where the data has another shape. */
export function valueAt(root: unknown, path: DataPath): unknown {
  return path.reduce<unknown>(
    (value, key) =>
      typeof value === 'object' && value !== null && Object.hasOwn(value, key)
        ? (value as Record<string | number, unknown>)[key]
        : undefined,
    root,
  );
}
