import type { Change } from '../../change.js';
import { changeNotesOf } from '../../decisions/change-notes.js';
import type { Feature } from '../../features/features.js';
import { formerSelf } from '../../features/renamed-features.js';
import type { Quote, QuotedPair } from './evidence.js';
import { materialOf, type Passage, passageHolding } from './passages.js';
import { findQuotes } from './quotes.js';

/** Whether the base had both lines, whole and under the same headings, and no note that is gone. */
export function stoodInBase(change: Change | null, feature: Feature, pair: QuotedPair): boolean {
  const before = change && formerSelf(change, feature);
  const material = before && materialOf(before);
  if (!before || !material) return false;
  const notes = new Set(changeNotesOf(feature).map(({ text }) => text));
  const stood = (quote: Quote, side: readonly Passage[]): boolean =>
    findQuotes(quote.text, side).some(
      (old) => wordingAt(before, old) === wordingAt(feature, quote),
    );
  return (
    stood(pair.earlier, material.earlier) &&
    stood(pair.later, material.later) &&
    changeNotesOf(before).every(({ text }) => notes.has(text))
  );
}

function wordingAt(feature: Feature, quote: Quote): string {
  const { line = 1, lines = [] } = passageHolding(feature, quote) ?? {};
  const start = quote.line - line;
  const heading = lines.slice(0, start).findLast((text) => text.startsWith('#'));
  return [heading, ...lines.slice(start, quote.endLine - line + 1)].join(' ').replace(/\s+/g, ' ');
}
