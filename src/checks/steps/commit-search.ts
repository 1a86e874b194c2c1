import { groupBy, memoize } from '../../collections.js';
import type { LogEntry } from '../../formats/delivery-files.js';
import { claimsStep } from '../../formats/trailers.js';
import { featuresActiveAt, featuresLoggedBy } from '../../project/attribution.js';
import { deliveriesOf, eventsByStep } from '../../project/delivery.js';
import type { Feature } from '../../project/features.js';
import {
  folderEditsIn,
  pathsChangedBy,
  positionIn,
  recentHistoryOf,
  type Span,
  spanOf,
  wholeHistoryOf,
} from '../../project/span.js';
import { claimsIn, type StepClaim, stepsById, trailersOf } from '../../project/step-commits.js';
import { listsFile } from '../../project/step-files.js';
import type { Context } from '../rule.js';
import type { LoggedStep } from './places.js';

const EARLY_MS = 3_600_000;

const keyOf = (feature: Feature | undefined, step: string): string =>
  `${feature?.id ?? ''}/${step.toLowerCase()}`;

const claimedIn = memoize(
  (span: Span) => new Set(claimsIn(span).map(({ feature, step }) => keyOf(feature, step))),
);

const claimsByStep = memoize((span: Span) =>
  groupBy(claimsIn(span), ({ commit, step }) =>
    trailersOf(commit).ranges.length > 0 ? null : step.toLowerCase(),
  ),
);

/** A commit with a range names many steps, and one claim speaks for all that were tied alike. */
const rangeClaimsIn = memoize((span: Span) => {
  const alike = groupBy(
    claimsByStep(span).get(null) ?? [],
    ({ commit, feature, clue }) => `${commit.id} ${clue ?? ''} ${feature?.id ?? ''}`,
  );
  return [...alike.values()].flatMap(([first]) => first ?? []);
});

/** The steps for which no commit can be the one. It looks no further back than it must. */
export function withoutCommit<Step extends LoggedStep>(
  context: Context,
  steps: readonly Step[],
): Step[] {
  const { project, change } = context;
  const nearFirst = change ? [() => spanOf(context), () => recentHistoryOf(project)] : [];
  let unmatched = [...steps];
  for (const widen of [...nearFirst, () => wholeHistoryOf(project)]) {
    if (unmatched.length === 0) return [];
    const claimed = claimedIn(widen());
    unmatched = unmatched.filter(({ feature, id }) => !claimed.has(keyOf(feature, id)));
  }
  const all = wholeHistoryOf(project);
  const rivalsOf = ({ id }: Step): StepClaim[] => [
    ...(claimsByStep(all).get(id.toLowerCase()) ?? []),
    ...rangeClaimsIn(all).filter(({ commit }) => claimsStep(trailersOf(commit), id)),
  ];
  const unowned = unmatched.flatMap(rivalsOf).filter(isLoose);
  const pathsOf = pathsChangedBy(
    project,
    unowned.map(({ commit }) => commit),
  );
  return unmatched.filter(
    (step) =>
      !rivalsOf(step).some((claim) =>
        isLoose(claim)
          ? couldBeItsOwn(all, claim, step, pathsOf(claim.commit))
          : isMisattributed(all, claim, step),
      ),
  );
}

/** Whether no firm clue gives the commit to another feature. */
function isLoose({ clue }: StepClaim): boolean {
  return clue === undefined || clue === 'scope alone';
}

/** It could, unless it predates both the feature and the step and touches none of its files. */
function couldBeItsOwn(
  all: Span,
  { commit }: StepClaim,
  { delivery, feature, id, events }: LoggedStep,
  paths: readonly string[],
): boolean {
  const start = folderEditsIn(all, feature.id)[0]?.commit;
  if (start && positionIn(all, start) <= positionIn(all, commit)) return true;
  const isLongAfter = ({ instant }: LogEntry): boolean => instant - commit.authorTime > EARLY_MS;
  const step = stepsById(delivery).get(id);
  return !events.every(isLongAfter) || paths.some((path) => step && listsFile(step, path));
}

/** A scope can name a sibling feature, and a commit can carry another feature's late log. */
function isMisattributed(all: Span, claim: StepClaim, { feature, id }: LoggedStep): boolean {
  const { commit, feature: owner, clue } = claim;
  if (clue === 'task' || !owner) return false;
  const logged = featuresLoggedBy(all, commit, id);
  if (logged.includes(feature) && !logged.includes(owner)) return true;
  const active = featuresActiveAt(all.project, commit, id);
  // An agent can log a step in a sibling's folder first, and again in the right one.
  if (clue === 'log') return active.includes(feature);
  const ownerLogsIt = deliveriesOf(owner).some((delivery) => eventsByStep(delivery).has(id));
  return active.includes(feature) && !active.includes(owner) && ownerLogsIt;
}
