import { groupBy, memoize } from '../../collections.js';
import type { RoadmapStep } from '../../formats/delivery/roadmap.js';
import { isLabel } from '../../formats/delivery/step-ids.js';
import { editsOf } from '../../repo/commit-edits.js';
import type { Commit } from '../../repo/history.js';
import type { Change } from '../change.js';
import type { Delivery } from '../delivery/delivery.js';
import type { Feature } from '../features/features.js';
import { type CommitEdit, spanOfChange } from './span.js';
import { claimsByFeature, stepCommitsIn, stepsDeliveredBy } from './step-commits.js';

/** A step that a change delivers. Its code is judged even when nothing says whose step it is. */
export interface StepWork {
  readonly feature?: Feature;
  readonly id: string;
  readonly step?: RoadmapStep;
  readonly delivery?: Delivery;
  /** Oldest first. */
  readonly commits: readonly Commit[];
}

/** Reads commit messages only. */
export function hasStepCommits(change: Change): boolean {
  return stepCommitsIn(spanOfChange(change)).length > 0;
}

/** A label such as "review-fix" in a trailer is no step, unless a roadmap lists it. */
export const stepWorkOf = memoize((change: Change): readonly StepWork[] => {
  const orphans = claimsByFeature(spanOfChange(change)).get(undefined) ?? [];
  const all: StepWork[] = [
    ...stepsDeliveredBy(change),
    ...[...groupBy(orphans, ({ step }) => step)].map(([id, claims]) => ({
      id,
      commits: claims.map(({ commit }) => commit),
    })),
  ];
  return all.filter(({ id, step }) => step !== undefined || !isLabel(id));
});

/** What some commits of a change edit, in the order given. */
export function editsBy(change: Change, commits: readonly Commit[]): CommitEdit[] {
  const editsIn = editsOf(change.head.history, change.commits);
  return commits.flatMap((commit) => editsIn(commit).map((edit) => ({ ...edit, commit })));
}

/** Reads both sides of the edits in one batch. A side that is absent or not text is empty. */
export function readerOf(
  { head }: Change,
  edits: readonly CommitEdit[],
): (blobId: string | null) => string {
  const { history } = head;
  history?.blobs.load(
    edits.flatMap(({ beforeId, afterId }) => [beforeId ?? [], afterId ?? []].flat()),
  );
  return (id) => (id === null ? undefined : history?.textOf(id)) ?? '';
}
