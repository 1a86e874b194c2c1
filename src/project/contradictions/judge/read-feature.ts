import type { Feature } from '../../features/features.js';
import { reconcile } from '../reconcile.js';
import type { JudgedPair, Judgement, QuotedPair } from './evidence.js';
import { materialOf } from './passages.js';
import { portionsOf } from './portions.js';
import { confirmingPrompt, findingPrompt } from './prompt.js';
import { locatePair } from './quotes.js';

export type Answer = { readonly pairs: readonly JudgedPair[] } | { readonly failure: string };

interface Lines {
  readonly path: string;
  readonly line: number;
  readonly endLine: number;
}

type Placed = Readonly<Record<'earlier' | 'later', Lines>>;

const MAX_PAIRS_IN_AN_ANSWER = 30;

/** Has a model find contradictions, keeps those that the documents hold, and has it confirm each. */
export async function readFeature(
  feature: Feature,
  size: number,
  ask: (prompt: string) => Promise<Answer>,
): Promise<Judgement> {
  const material = materialOf(feature);
  let failure: string | undefined;
  const pairsFor = async (prompt: string): Promise<readonly JudgedPair[]> => {
    const answer = await ask(prompt);
    if ('pairs' in answer) return answer.pairs;
    failure ??= answer.failure;
    return [];
  };
  const { open, superseded } = reconcile(feature);
  const seen: Placed[] = [...open, ...superseded];
  const conflicts: QuotedPair[] = [];
  let misquoted = 0;
  for (const portion of material ? portionsOf(material, size) : []) {
    const claimed = await pairsFor(findingPrompt(feature, portion));
    for (const claim of claimed.slice(0, MAX_PAIRS_IN_AN_ANSWER)) {
      const places = locatePair(claim, portion);
      if (places.length === 0) misquoted++;
      if (places.some((pair) => seen.some((known) => isSamePair(known, pair)))) continue;
      seen.push(...places);
      // A sentence may stand twice, as under "Rejected" and under "Decided".
      for (const pair of places) {
        const repeated = await pairsFor(confirmingPrompt(feature, pair, size));
        const confirmed = repeated.flatMap((again) => locatePair(again, portion));
        if (!confirmed.some((again) => isSamePair(again, pair))) continue;
        conflicts.push(pair);
        break;
      }
    }
  }
  return { conflicts, misquoted, failure };
}

function isSamePair(one: Placed, other: Placed): boolean {
  const overlap = (left: Lines, right: Lines): boolean =>
    left.path === right.path && left.line <= right.endLine && right.line <= left.endLine;
  return overlap(one.earlier, other.earlier) && overlap(one.later, other.later);
}
