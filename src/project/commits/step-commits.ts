import { groupBy, memoize, unique } from '../../collections.js';
import type { RoadmapStep } from '../../formats/delivery/roadmap.js';
import { claimsStep, type Trailers, trailersIn } from '../../formats/delivery/trailers.js';
import type { Commit } from '../../repo/history.js';
import type { Change } from '../change.js';
import { deliveriesOf, type Delivery, eventsByStep, openStepsOf } from '../delivery/delivery.js';
import type { Feature } from '../features/features.js';
import type { Project } from '../project.js';
import { listsFile } from '../work/planned-files.js';
import { attribute, type Clue, knownIdsOf } from './attribution.js';
import { pathsChangedBy, type Span, spanOfChange, wholeHistoryOf } from './span.js';

/** One step that one commit names in a trailer. */
export interface StepClaim {
  readonly commit: Commit;
  readonly step: string;
  /** Undefined when no clue says whose step it is. */
  readonly feature: Feature | undefined;
  readonly clue: Clue | undefined;
}

export interface DeliveredStep {
  readonly feature: Feature;
  readonly id: string;
  /** Undefined when no roadmap of the feature has the id. */
  readonly step: RoadmapStep | undefined;
  readonly delivery: Delivery | undefined;
  /** Oldest first. */
  readonly commits: readonly Commit[];
}

export const trailersOf = memoize((commit: Commit): Trailers => trailersIn(commit.message));

/** A revert may quote the message that it undoes, and claims no step by that. */
export function isRevert({ subject, message }: Commit): boolean {
  return /^revert\b/i.test(subject) || /^This reverts commit [0-9a-f]{7}/m.test(message);
}

/** The commits that carry a Step-ID, newest first. */
export const stepCommitsIn = memoize((span: Span): readonly Commit[] =>
  span.commits.filter(
    (commit) => trailersOf(commit).ids.length > 0 && !commit.subject.startsWith('Revert "'),
  ),
);

/** Every commit in the project's history that carries a Step-ID. */
export function stepCommitsOf(project: Project): readonly Commit[] {
  return stepCommitsIn(wholeHistoryOf(project));
}

/** Every step that the span's commits name, oldest first. */
export const claimsIn = memoize((span: Span): readonly StepClaim[] =>
  stepCommitsIn(span)
    .toReversed()
    .flatMap((commit) => {
      const trailers = trailersOf(commit);
      const written = trailers.ids.map((step): StepClaim => {
        const { feature, clue } = attribute(span, commit, step) ?? {};
        return { commit, step, feature, clue };
      });
      const owner = written.find(({ feature }) => feature);
      if (trailers.ranges.length === 0 || !owner?.feature) return written;
      const between = [...knownIdsOf(owner.feature)].filter(
        (step) => !trailers.ids.includes(step) && claimsStep(trailers, step),
      );
      return [...written, ...between.map((step) => ({ ...owner, step }))];
    }),
);

export const claimsByFeature = memoize((span: Span) =>
  groupBy(claimsIn(span), ({ feature }) => feature),
);

const deliveredByFeature = memoize((span: Span) =>
  memoize((feature: Feature): readonly DeliveredStep[] => {
    const claims = claimsByFeature(span).get(feature) ?? [];
    return [...groupBy(claims, ({ step }) => step)].flatMap(([id, own]) => {
      const holders = deliveriesOf(feature).filter((delivery) => stepsById(delivery).has(id));
      const commits = unique(own.map(({ commit }) => commit));
      const byDelivery = groupBy(commits, (commit) =>
        holders.length > 1 ? likeliest(holders, id, commit, span.project, claims) : holders[0],
      );
      return [...byDelivery].map(([delivery, theirs]) => {
        const step = delivery && stepsById(delivery).get(id);
        return { feature, id, step, delivery, commits: theirs };
      });
    });
  }),
);

/** The steps of one feature for which the span has a commit. */
export function stepsDeliveredIn(span: Span, feature: Feature): readonly DeliveredStep[] {
  return deliveredByFeature(span)(feature);
}

/** The steps for which a change has a commit, in the order of their first commits by feature. */
export function stepsDeliveredBy(change: Change): DeliveredStep[] {
  const span = spanOfChange(change);
  return [...claimsByFeature(span).keys()].flatMap((feature) =>
    feature ? stepsDeliveredIn(span, feature) : [],
  );
}

export const stepsById = memoize(
  ({ steps }: Delivery): ReadonlyMap<string, RoadmapStep> =>
    new Map(steps.map((step) => [step.id, step])),
);

const HOUR_MS = 3_600_000;

/** Of several roadmaps with one id: the one logged at that time, then by files, then the open one. */
function likeliest(
  holders: readonly Delivery[],
  id: string,
  commit: Commit,
  project: Project,
  batch: readonly StepClaim[],
): Delivery | undefined {
  const distance = (delivery: Delivery): number =>
    (eventsByStep(delivery).get(id) ?? []).reduce(
      (least, { instant }) => Math.min(least, Math.abs(instant - commit.authorTime) || least),
      HOUR_MS,
    );
  const paths = changedPathsIn(project)(batch)(commit);
  const scored = holders.map((delivery) => {
    const step = stepsById(delivery).get(id);
    return {
      delivery,
      distance: distance(delivery),
      listed: paths.filter((path) => step && listsFile(step, path)).length,
      open: Number(openStepsOf(delivery).some((each) => each === step)),
    };
  });
  return scored.sort(
    (left, right) =>
      left.distance - right.distance || right.listed - left.listed || right.open - left.open,
  )[0]?.delivery;
}

const changedPathsIn = memoize((project: Project) =>
  memoize((claims: readonly StepClaim[]) =>
    pathsChangedBy(
      project,
      claims.map(({ commit }) => commit),
    ),
  ),
);
