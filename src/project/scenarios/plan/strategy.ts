import { memoize } from '../../../collections.js';
import { plainText } from '../../../formats/markdown/markdown.js';
import type { Feature } from '../../features/features.js';
import { blocksOf, nearestHeading, type PlacedBlock } from './documents.js';

interface Strategy {
  readonly letter: string;
  readonly path: string;
  readonly line: number;
  /** False when DISTILL also speaks as if the skeleton were of the other kind, real or in memory. */
  readonly isCertain: boolean;
}

const LEAD = /\b(?:strategy|option|approach)\b/i;
const MAY_DECLARE = /strategy|option|approach|skeleton\W{0,3}:/i;
const ABOUT_SKELETON =
  /skeleton|\bWS\b|in[- ]?memory|\breal[- ](?:local|i\/?o|adapter)|\ball[- ]real|switchable/i;
// A capital A before a lower-case word is mostly the article.
const LETTER =
  /(?<![\w/-])(?:[B-D]|A(?! (?!all|full|in|pure|per|for|is|was|as|because|since|with|applies|everything)[a-z]))(?![\w/+#]|-[A-Z\d])/g;
const DISMISSED_BEFORE =
  /\b(?:not|no|vs\.?|than|over|unlike|rejected:?|instead of) (?:strategy |option )?$/i;
const DISMISSED_AFTER =
  /^[^.;,]{0,50}\b(?:rejected|not chosen|ruled out|would|does not (?:fit|apply))/i;
const WHOLE_RANGE = /\bA(?: to |[–-]|, B, C,? (?:or |and )?)D\b/g;
const REACH = 60;

export const strategyOf = memoize((feature: Feature): Strategy | undefined => {
  const blocks = blocksOf(feature, 'distill', ABOUT_SKELETON, MAY_DECLARE);
  const declared = blocks.flatMap((block) => {
    const letter = letterIn(block);
    return letter === undefined ? [] : [{ letter, block }];
  });
  const chosen =
    declared.find(({ block }) => block.path.endsWith('/wave-decisions.md')) ?? declared[0];
  if (!chosen) return undefined;
  const { letter, block } = chosen;
  const isCertain = declared.every((other) => (other.letter === 'A') === (letter === 'A'));
  return { letter, path: block.path, line: block.line, isCertain };
});

function letterIn(block: PlacedBlock): string | undefined {
  const heading = block.kind === 'heading' ? '' : nearestHeading(block);
  if (!ABOUT_SKELETON.test(block.text) && !ABOUT_SKELETON.test(heading)) return undefined;
  const text = plainText(block.text).replace(WHOLE_RANGE, '');
  const lead = text.search(LEAD);
  const isAnswer = LEAD.test(heading) || block.columns.some((column) => LEAD.test(column));
  if (lead === -1 && !isAnswer && !/^\W{0,4}(?:\S{1,12} )?walking.skeleton:/i.test(text))
    return undefined;
  const start = isAnswer && !/strategy [A-D]\b/i.test(text) ? 0 : Math.max(lead, 0);
  // An answer may give its letter first, and then name the strategies that it turns down.
  return letterFrom(text, start) ?? (isAnswer ? letterFrom(text, 0) : undefined);
}

function letterFrom(text: string, start: number): string | undefined {
  for (const { 0: letter, index } of text.slice(start, start + 2 * REACH).matchAll(LETTER)) {
    if (index > REACH) break;
    const at = start + index;
    const isDismissed =
      DISMISSED_BEFORE.test(text.slice(Math.max(0, at - 30), at)) ||
      DISMISSED_AFTER.test(text.slice(at, at + 2 * REACH));
    if (!isDismissed) return letter;
  }
  return undefined;
}
