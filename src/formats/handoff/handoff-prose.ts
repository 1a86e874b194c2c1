import type { DataPath } from '../data/data.js';
import { valueAt } from '../data/loose-data.js';
import {
  designRecordsIn,
  type Handoff,
  placesUnder,
  proseAt,
  wordsAt,
  type Written,
} from './handoff.js';

/** One thing that a handoff holds to. */
export interface Said extends Written {
  /** Such as P1. */
  readonly id: string;
  readonly part: 'product' | 'design' | 'acceptance';
  /** What it presupposes, such as a scenario's Given and When. */
  readonly conditions: readonly Written[];
  readonly isExclusion: boolean;
}

/** The product's promises and decisions, then the design's decisions and the acceptance rows. */
export function statementsIn({ data, unknown }: Handoff): Said[] {
  if (!('value' in data) || unknown !== undefined) return [];
  const root = data.value;
  // A field holds one text or a list of them, and a row may be a bare text.
  const prose = (at: DataPath): Written[] =>
    (Array.isArray(valueAt(root, at)) ? placesUnder(root, at) : [at])
      .map((each) => proseAt(root, each))
      .filter(({ text }) => text !== '');
  const read = (part: Said['part'], list: DataPath): Said[] =>
    placesUnder(root, list)
      .filter((row) => wordsAt(root, [...row, 'status', 'kind']) !== 'Open')
      .flatMap((row) => {
        const fields = (...keys: string[]): Written[] =>
          keys.flatMap((key) => prose([...row, key]));
        return [...prose(row), ...fields('text', 'then', 'expected')].map((written) => ({
          ...written,
          id: wordsAt(root, [...row, 'id']),
          part,
          conditions: fields('given', 'when', 'stimulus'),
          isExclusion: list.at(-1) === 'scope_out',
        }));
      });
  return [
    ...['promises', 'decisions', 'scope_out'].flatMap((key) => read('product', ['product', key])),
    ...designRecordsIn(root).flatMap((records) =>
      ['decisions', 'constraints'].flatMap((key) => read('design', [...records, key])),
    ),
    ...placesUnder(root, ['acceptance']).flatMap((rows) => read('acceptance', rows)),
  ];
}
