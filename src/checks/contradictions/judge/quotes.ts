import { memoize } from '../../../collections.js';
import { plainText } from '../../../formats/markdown.js';
import type { Decision } from '../../../project/decisions.js';
import type { Feature } from '../../../project/features.js';
import { acknowledgementOf } from '../acknowledgement.js';
import type { JudgedPair } from '../evidence.js';
import { comparedOf, reconcile } from '../reconcile.js';

export interface Located {
  readonly earlier: Decision;
  readonly later: Decision;
  readonly pair: JudgedPair;
}

/** A shorter quote would be found almost anywhere. */
const MIN_QUOTE_LENGTH = 6;
const MAX_PAIRS = 50;

const plainSource = memoize(({ source }: Decision) => plainText(source));

/** The pairs whose quotes stand in the decisions, less those that are reported or settled already. */
export function locatePairs(feature: Feature, pairs: readonly JudgedPair[]): Located[] {
  const { earlier: before = [], later: after = [] } = comparedOf(feature) ?? {};
  const located: Located[] = [];
  for (const pair of pairs.slice(0, MAX_PAIRS)) {
    const [earlier, later] = [holderOf(pair.earlier, before), holderOf(pair.later, after)];
    if (!earlier || !later) continue;
    const { open, superseded } = reconcile(feature);
    const isKnown = [...open, ...superseded, ...located].some(
      (known) => known.earlier === earlier && known.later === later,
    );
    const values = [pair.earlier, pair.later] as const;
    if (!isKnown && typeof acknowledgementOf(feature, { earlier, later, values }) !== 'object') {
      located.push({ earlier, later, pair });
    }
  }
  return located;
}

// Emphasis and line breaks aside, a quote must match letter for letter.
function holderOf(quote: string, decisions: readonly Decision[]): Decision | undefined {
  const text = plainText(quote);
  if (text.length < MIN_QUOTE_LENGTH) return undefined;
  const holders = decisions.filter((decision) => plainSource(decision).includes(text));
  return holders.find((decision) => decision.text.includes(text)) ?? holders[0];
}
