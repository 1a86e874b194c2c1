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

/** Scripts without spaces count each character as a word. */
const WORD =
  /[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}]|(?:(?![\p{sc=Han}\p{sc=Hira}\p{sc=Kana}])[\p{L}\p{N}])+/gu;
const STATEMENT_END = /[.!?](?=[*`]{0,2}(?:\s|$))|[。！？]|(?<!\\)\|/g;
const LIST_MARK = /^\s*(?:(?:[-*+>]|#{1,6}|\d{1,3}[.)]|\[[ xX]\]) +){0,4}/;
const LINK_TARGET = /(?<=\])\([^()\s]{1,300}\)/g;
const ELLIPSIS = /\.\.\.|…/;
/** A model may drop or change a word in a long quote, but not one that turns its meaning. */
const DECISIVE = /\d|^(?:no|not|never|cannot|t|without)$/;
const LEAST_SHARE = 0.85;
/** A shorter quote would be found almost anywhere. */
const MIN_QUOTE_LENGTH = 6;
const MAX_QUOTE_WORDS = 200;
const MAX_PLACES = 3;
/** How far a quote is widened to reach the ends of its sentence. */
const MAX_WIDENING = 300;
/** How many words of the document a quote may leave out, with and without marking it. */
const GAP = { marked: 80, silent: 4 };

/** Each place where the two sides hold the pair's quotes, as the documents word them. */
export function locatePair(pair: JudgedPair, { earlier, later }: Material): QuotedPair[] {
  const locate = (first: string, second: string): QuotedPair[] =>
    findQuotes(first, earlier).flatMap((before) =>
      findQuotes(second, later).map((after) => ({ earlier: before, later: after, why: pair.why })),
    );
  const straight = locate(pair.earlier, pair.later);
  return straight.length > 0 ? straight : locate(pair.later, pair.earlier);
}

/** Finds a quote whatever its case, marks and line breaks, and despite an ellipsis or a slip. */
export function findQuotes(quote: string, passages: readonly Passage[]): Quote[] {
  const wanted = quote
    .split(ELLIPSIS)
    .flatMap((part) =>
      wordsOfLine(part, 0).map(({ text }, index) => ({
        text,
        gap: index === 0 ? GAP.marked : GAP.silent,
      })),
    )
    .slice(0, MAX_QUOTE_WORDS);
  if (Buffer.byteLength(wanted.map(({ text }) => text).join('')) < MIN_QUOTE_LENGTH) return [];
  let best: (Match & { passage: Passage })[] = [];
  for (const passage of passages) {
    const words = wordsOf(passage);
    for (const [start, { text }] of words.entries()) {
      if (text !== wanted[0]?.text && text !== wanted[1]?.text) continue;
      const match = matchFrom(words, start, wanted);
      const least = best[0]?.flaws ?? Infinity;
      if (!match || match.flaws > least) continue;
      if (match.flaws < least) best = [];
      if (best.length < MAX_PLACES) best.push({ ...match, passage });
    }
  }
  return best.map((match) => quoteOf(match.passage, match));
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

/** The whole sentence or cell, since a denial, a sign or a unit may stand just outside the quote. */
function quoteOf({ wave, path, line, lines }: Passage, { first, last }: Match): Quote {
  const rows = lines.slice(first.row, last.row + 1);
  const text = rows
    .map((row, index) =>
      row.slice(
        index === 0 ? statementStart(row, first.start) : 0,
        index === rows.length - 1 ? statementEnd(row, last.end) : undefined,
      ),
    )
    .join(' ')
    .replace(/\*\*|`/g, '')
    .replace(/\s+/g, ' ')
    .trim()
    .toWellFormed();
  return { wave, path, line: line + first.row, endLine: line + last.row, text };
}

function statementStart(row: string, start: number): number {
  const ends = Array.from(row.matchAll(STATEMENT_END), ({ index }) => index + 1);
  const mark = Math.min(start, LIST_MARK.exec(row)?.[0].length ?? 0);
  return Math.max(ends.findLast((end) => end <= start) ?? 0, mark, start - MAX_WIDENING);
}

function statementEnd(row: string, end: number): number {
  const rest = row.slice(end, end + MAX_WIDENING);
  const stop = rest.search(STATEMENT_END);
  return end + (stop === -1 ? rest.length : stop);
}
