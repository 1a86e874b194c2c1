import { memoize } from '../../../collections.js';
import type { JudgedPair, Quote, QuotedPair } from './evidence.js';
import type { Material, Passage } from './passages.js';

interface Word {
  readonly text: string;
  /** Its line, counted from the passage's first, and where it stands in it. */
  readonly row: number;
  readonly start: number;
  readonly end: number;
}

const WORD = /[\p{L}\p{N}]+/gu;
const LINK_TARGET = /(?<=\])\([^()\s]{1,300}\)/g;
const ELLIPSIS = /\.\.\.|…/;
/** A model may drop or change a word in a long quote, but not one that turns its meaning. */
const DECISIVE = /\d|^(?:no|not|never|cannot|t|without)$/;
const LEAST_SHARE = 0.85;
/** A shorter quote would be found almost anywhere. */
const MIN_QUOTE_LENGTH = 6;
const MAX_QUOTE_WORDS = 200;
/** How many words of the document a quote may leave out, with and without marking it. */
const GAP = { marked: 80, silent: 4 };

/** The pair as the documents have it, or undefined unless each side holds one of its quotes. */
export function locatePair(pair: JudgedPair, { earlier, later }: Material): QuotedPair | undefined {
  const locate = (first: string, second: string): QuotedPair | undefined => {
    const [before, after] = [findQuote(first, earlier), findQuote(second, later)];
    return before && after && { earlier: before, later: after, why: pair.why };
  };
  return locate(pair.earlier, pair.later) ?? locate(pair.later, pair.earlier);
}

/** Finds a quote whatever its case, marks and line breaks, and despite an ellipsis or a slip. */
export function findQuote(quote: string, passages: readonly Passage[]): Quote | undefined {
  const wanted = quote
    .split(ELLIPSIS)
    .flatMap((part) =>
      wordsOfLine(part, 0).map(({ text }, index) => ({
        text,
        gap: index === 0 ? GAP.marked : GAP.silent,
      })),
    )
    .slice(0, MAX_QUOTE_WORDS);
  if (wanted.map(({ text }) => text).join('').length < MIN_QUOTE_LENGTH) return undefined;
  let best: (Match & { passage: Passage }) | undefined;
  for (const passage of passages) {
    const words = wordsOf(passage);
    for (const [start, { text }] of words.entries()) {
      if (text !== wanted[0]?.text && text !== wanted[1]?.text) continue;
      const match = matchFrom(words, start, wanted);
      if (match && match.flaws < (best?.flaws ?? Infinity)) best = { ...match, passage };
    }
  }
  return best && quoteOf(best.passage, best);
}

interface Match {
  readonly first: Word;
  readonly last: Word;
  readonly flaws: number;
}

function matchFrom(
  words: readonly Word[],
  start: number,
  wanted: readonly { text: string; gap: number }[],
): Match | undefined {
  const mayMiss = Math.floor(wanted.length * (1 - LEAST_SHARE));
  let [next, missed, skipped] = [start, 0, 0];
  for (const { text, gap } of wanted) {
    const reach = words.slice(next, next === start ? next + 1 : next + gap + 1);
    const offset = reach.findIndex((word) => word.text === text);
    const dropsDenial =
      gap === GAP.silent && reach.slice(0, offset).some((word) => isDenial(word.text));
    if (offset === -1 || dropsDenial) {
      if (++missed > mayMiss || DECISIVE.test(text)) return undefined;
      continue;
    }
    skipped += offset;
    next += offset + 1;
  }
  const [first, last] = [words[start], words[next - 1]];
  return first && last && { first, last, flaws: missed * GAP.marked + skipped };
}

function isDenial(word: string): boolean {
  return DECISIVE.test(word) && !/\d/.test(word);
}

const wordsOf = memoize(({ lines }: Passage): readonly Word[] => lines.flatMap(wordsOfLine));

function wordsOfLine(line: string, row: number): Word[] {
  const visible = line.replace(LINK_TARGET, (target) => ' '.repeat(target.length));
  return Array.from(visible.matchAll(WORD), ({ 0: text, index }) => ({
    text: text.toLowerCase(),
    row,
    start: index,
    end: index + text.length,
  }));
}

function quoteOf({ wave, path, line, lines }: Passage, { first, last }: Match): Quote {
  const rows = lines.slice(first.row, last.row + 1);
  const text = rows
    .map((row, index) =>
      row.slice(index === 0 ? first.start : 0, index === rows.length - 1 ? last.end : undefined),
    )
    .join(' ')
    .replace(/\*\*|`/g, '')
    .replace(/\s+/g, ' ');
  return { wave, path, line: line + first.row, endLine: line + last.row, text };
}
