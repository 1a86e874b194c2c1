import { groupBy, memoize } from '../../collections.js';
import { HANDOFF_NAME } from '../../formats/handoff/handoff-files.js';
import { lineIn } from '../../formats/handoff/handoff.js';
import { isAccepted, isRejected, type RunRecord } from '../../formats/handoff/run-record.js';
import type { Feature } from '../features/features.js';
import type { Place, Wave } from '../features/waves.js';
import { designReviewOf, finalReviewOf, handoffOf, slicesOf } from './handoffs.js';

/** How far a feature of nWave 4 is. An outcome is null where there is no record. */
export interface HandoffSummary {
  readonly slices: readonly {
    readonly id: string;
    readonly approval: string | null;
    readonly craft: string | null;
    readonly review: string | null;
  }[];
  readonly review: string | null;
  /** How many expectations have each verdict. Those without one are `open`. */
  readonly examination: Readonly<Record<string, number>>;
}

export interface NextRun extends Place {
  readonly text: string;
  /** The wave of nWave 3 that did this work. */
  readonly wave: Wave;
}

const outcomeOf = (record: RunRecord | undefined): string | null =>
  record ? record.outcome || 'unreadable' : null;

export function summarizeHandoff(feature: Feature): HandoffSummary {
  const verdicts = groupBy(handoffOf(feature)?.verdicts ?? [], ({ text }) => text || 'open');
  return {
    slices: slicesOf(feature).map(({ id, approval, craft, review }) => ({
      id,
      approval: outcomeOf(approval),
      craft: outcomeOf(craft),
      review: outcomeOf(review),
    })),
    review: outcomeOf(finalReviewOf(feature)),
    examination: Object.fromEntries([...verdicts].map(([verdict, own]) => [verdict, own.length])),
  };
}

/** Undefined once every slice is crafted, and the review and the examination are accepted. */
export const nextRunOf = memoize((feature: Feature): NextRun | undefined => {
  const handoff = handoffOf(feature);
  const path = `${feature.folder}/${HANDOFF_NAME}`;
  const next = (wave: Wave, text: string, record?: RunRecord): NextRun => ({
    wave,
    text: record ? `${text}: its last outcome is ${outcomeOf(record) ?? ''}` : text,
    path: record?.path ?? path,
    line: 1,
  });
  if (!handoff || !('value' in handoff.data)) return next('discuss', 'repair the handoff');
  if (handoff.unknown) return next('discuss', `not known: the handoff ${handoff.unknown}`);
  const slices = slicesOf(feature);
  if (slices.length === 0) return next('discuss', 'write the promises and slices');

  const review = finalReviewOf(feature);
  const unfinished = slices.filter(
    (slice) => !isAccepted(slice.craft) || (isRejected(slice.review) && !isAccepted(review)),
  );
  const open =
    unfinished.find(({ dependsOn }) => !unfinished.some(({ id }) => dependsOn.includes(id))) ??
    unfinished[0];
  const design = designReviewOf(feature);
  if (isRejected(design) && !isAccepted(review)) return next('design', 'rework the design', design);
  if (open) {
    const { id, craft, approval } = open;
    if (craft) return next('deliver', `rework ${id}`, isAccepted(craft) ? open.review : craft);
    if (!open.isDesigned) return next('design', `design ${id}`);
    if (!open.oracle || isAccepted(approval)) return next('deliver', `craft ${id}`);
    if (approval) return next('distill', `rework the oracle of ${id}`, approval);
    return next('distill', `${open.covered ? 'review' : 'write'} the oracle of ${id}`);
  }
  if (!isAccepted(review))
    return next('deliver', `${review ? 'rework' : 'review'} the feature`, review);
  const unmet = handoff.verdicts.find(({ text }) => text === 'unmet');
  if (unmet)
    return {
      ...next('deliver', `rework: ${String(unmet.at[1])} is unmet`),
      line: lineIn(handoff, unmet.at),
    };
  return handoff.verdicts.some(({ text }) => text === '')
    ? next('deliver', 'examine the feature')
    : undefined;
});
