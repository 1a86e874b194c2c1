import { matchesIn } from '../../formats/matches.js';
import { quantitiesIn, type Quantity } from '../../formats/prose/quantities.js';
import { DENIALS, indexOfRun, wordsIn } from '../../formats/prose/words.js';
import type { Config } from '../../formats/settings/config-schema.js';
import type { ConflictKind } from './conflict.js';

/** A statement read as one value and the words around it. */
export interface Reading {
  readonly kind: ConflictKind;
  /** What sort of value it is. Only values of one sort can exclude each other. */
  readonly sort: string;
  readonly before: readonly string[];
  readonly after: readonly string[];
  readonly value: string;
  readonly shown: string;
  readonly amount?: Quantity;
}

const STATUS_CODE =
  /(?:\b(?:returns?|answers?|responds?|replies|gives?)(?: with)?|→|->)(?: an?| HTTP| status| code){0,3} ([1-5]\d\d)\b(?: (?:OK|[A-Z][a-z]{1,14})){0,3}/g;
const EXIT_CODE = /\bexits?(?: with| code| status| is|:){0,3} (\d{1,3})\b/gi;
const AS_NAME = /ly$|-[a-z]/;
/** Units of 1000 and 1024, and months of 30 and 31 days, are used loosely. */
const TOLERANCE: Partial<Record<string, number>> = { bytes: 0.08, time: 0.04, period: 0.04 };

/** The method's own examples of options that exclude each other. */
const METHODS_CHOICES: Config['contradictions']['choices'] = {
  'API style': ['REST', 'gRPC', 'GraphQL'],
  tenancy: ['single-tenant', 'multi-tenant'],
};

export function readingsOf(text: string, config: Config): Reading[] {
  const words = wordsIn(text);
  return [
    ...codes(text, STATUS_CODE, 'status code'),
    ...codes(text, EXIT_CODE, 'exit code'),
    ...quantitiesIn(text).flatMap((amount) => amountReading(text, amount) ?? []),
    ...choices(words, config),
    denial(text, words),
  ];
}

export function exclude(earlier: Reading, later: Reading): boolean {
  const [before, after] = [earlier.amount, later.amount];
  if (!before || !after) return earlier.value !== later.value;
  const slack = 1 + (TOLERANCE[before.dimension] ?? 1e-9);
  const [isLower, isHigher] = [after.high * slack < before.low, after.low > before.high * slack];
  // A tighter bound keeps the earlier one.
  if (before.bound === 'most') return isHigher;
  if (before.bound === 'least') return isLower;
  return before.bound === 'exact' && (isLower || isHigher);
}

function around(text: string, start: number, length: number): Pick<Reading, 'before' | 'after'> {
  return { before: wordsIn(text.slice(0, start)), after: wordsIn(text.slice(start + length)) };
}

function codes(text: string, pattern: RegExp, sort: string): Reading[] {
  return matchesIn(text, pattern).map(({ 0: written, 1: value = '', index }) => ({
    kind: 'name',
    sort,
    value,
    shown: value,
    ...around(text, index, written.length),
  }));
}

function amountReading(text: string, amount: Quantity): Reading | undefined {
  const start = text.indexOf(amount.text);
  // "The daily digest" and "the 7-day reminder" are names, and there may be others beside them.
  const isName = AS_NAME.test(amount.text) && /^ \w/.test(text.slice(start + amount.text.length));
  if (start === -1 || isName) return undefined;
  return {
    kind: 'number',
    sort: amount.dimension,
    value: `${amount.low} ${amount.high}`,
    shown: amount.text,
    amount,
    ...around(text, start, amount.text.length),
  };
}

function choices(words: readonly string[], { contradictions }: Config): Reading[] {
  return Object.entries({ ...METHODS_CHOICES, ...contradictions.choices }).flatMap(
    ([name, options]) =>
      options.flatMap((option, index) =>
        [option].flat().flatMap((shown): Reading | [] => {
          const run = wordsIn(shown);
          const start = indexOfRun(words, run);
          if (start === -1) return [];
          const [before, after] = [words.slice(0, start), words.slice(start + run.length)];
          return { kind: 'choice', sort: name, value: String(index), shown, before, after };
        }),
      ),
  );
}

function denial(text: string, words: readonly string[]): Reading {
  const affirmed = words.filter((word) => !DENIALS.has(word));
  const denials = words.length - affirmed.length;
  return {
    kind: 'polarity',
    // Two denials may stand anywhere, and so deny different things.
    sort: denials > 1 ? words.join(' ') : '',
    value: String(denials),
    shown: text.replace(/\.$/, ''),
    before: affirmed,
    after: [],
  };
}
