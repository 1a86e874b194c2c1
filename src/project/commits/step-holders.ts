import type { LogEntry } from '../../formats/delivery/delivery-files.js';
import { claimsStep, namesStep } from '../../formats/delivery/trailers.js';
import type { Commit } from '../../repo/history.js';
import type { LoggedStep } from '../delivery/delivery.js';
import { CommitJudge, distanceOf, isPaperwork } from './commit-judge.js';
import { featureOfCommit } from './named-feature.js';
import { folderEditsIn, pathsChangedBy, positionIn, type Span } from './span.js';
import { claimsIn, isRevert, stepCommitsIn, trailersOf } from './step-commits.js';

/** The commit that holds a step's work. */
export interface Holder {
  readonly commit: Commit;
  readonly evidence: 'trailer' | 'message' | 'citation' | 'log' | 'files' | 'time';
}

export interface Search {
  readonly holder: Holder | undefined;
  /** A commit that has the step's trailer and none of its work. */
  readonly label: Commit | undefined;
  /** That commit was made to close the step, and not afterwards to answer for it. */
  readonly isLabelInTime: boolean;
  /** Commits of other steps change the step's files. */
  readonly wasBuiltEarlier: boolean;
}

// A log that is written afterwards has times that are only about right.
const EARLY_MS = 48 * 3_600_000;
const COMMIT_ID = /\b(?=[\da-f]{0,39}\d)[\da-f]{7,40}\b/g;

/** The steps for which a commit of the span names the feature, has the trailer and holds work. */
export function plainlyCommitted<Step extends LoggedStep>(
  span: Span,
  steps: readonly Step[],
): Set<Step> {
  const features = new Set(steps.map(({ feature }) => feature));
  const claims = claimsIn(span).filter(
    ({ commit, feature }) =>
      feature && features.has(feature) && featureOfCommit(span.project, commit) === feature,
  );
  const pathsOf = pathsChangedBy(
    span.project,
    claims.map(({ commit }) => commit),
  );
  const held = new Set(
    claims
      .filter(({ commit }) => pathsOf(commit).some((path) => !isPaperwork(span, path)))
      .map(({ feature, step }) => `${feature?.id ?? ''}/${step.toLowerCase()}`),
  );
  return new Set(steps.filter(({ feature, id }) => held.has(`${feature.id}/${id.toLowerCase()}`)));
}

/** Seeks a step's work in the span, by the surest evidence first. */
export function searchFor(span: Span, logged: LoggedStep): Search {
  const { id, events } = logged;
  const trailed = stepCommitsIn(span).filter(
    (commit) => claimsStep(trailersOf(commit), id) && !isRevert(commit),
  );
  const judge = new CommitJudge(span, logged, trailed);
  const own = trailed.filter((commit) => !judge.isAnotherFeatures(commit));
  const label = own.find((commit) => !judge.hasWork(commit));
  const isLabelInTime = label !== undefined && !judge.followsLog(label);
  const commit = nearest(
    own.filter((each) => judge.hasWork(each)),
    events,
  );
  const found = commit
    ? { holder: { commit, evidence: 'trailer' as const }, wasBuiltEarlier: false }
    : searchWithoutTrailer(span, logged, own);
  return { ...found, label, isLabelInTime };
}

/** `labels` have the step's trailer and none of its work. They may cite the commit that has. */
function searchWithoutTrailer(
  span: Span,
  logged: LoggedStep,
  labels: readonly Commit[],
): Pick<Search, 'holder' | 'wasBuiltEarlier'> {
  const { id, events } = logged;
  const recent = commitsDuring(span, logged);
  const judge = new CommitJudge(span, logged, recent);
  const working = recent.filter((commit) => judge.hasWork(commit));
  const free = working.filter((commit) => judge.hasRoom(commit));
  const texts = [...events.map(({ data }) => data), ...labels.map(({ message }) => message)];
  const cited = texts.flatMap((text) => text.match(COMMIT_ID) ?? []);
  const isNamed = (commit: Commit): boolean =>
    namesStep(free.includes(commit) ? commit.message : commit.subject, id) &&
    !judge.isAnotherFeatures(commit);
  const isNear = (commit: Commit): boolean =>
    judge.isCodeNearby(commit) && !judge.isAnotherFeatures(commit);

  const clues: readonly (readonly [Holder['evidence'], () => readonly Commit[]])[] = [
    ['message', () => working.filter(isNamed)],
    ['citation', () => working.filter((commit) => cited.some((one) => commit.id.startsWith(one)))],
    ['log', () => free.filter((commit) => judge.logs(commit) && judge.hasListed(commit))],
    ['files', () => free.filter((commit) => judge.hasListed(commit))],
    ['time', () => free.filter(isNear)],
  ];
  for (const [evidence, find] of clues) {
    const commit = nearest(find(), events);
    if (commit) return { holder: { commit, evidence }, wasBuiltEarlier: false };
  }
  const wasBuiltEarlier = working.some(
    (commit) => trailersOf(commit).ids.length > 0 && judge.hasListed(commit),
  );
  return { holder: undefined, wasBuiltEarlier };
}

function nearest(commits: readonly Commit[], events: readonly LogEntry[]): Commit | undefined {
  return commits.toSorted((a, b) => distanceOf(a, events) - distanceOf(b, events))[0];
}

/** The commits since the feature's folder appeared, or since somewhat before the step's first event. */
function commitsDuring(span: Span, { feature, events }: LoggedStep): Commit[] {
  const start = folderEditsIn(span, feature.id)[0]?.commit;
  const from = start ? positionIn(span, start) : Infinity;
  const begun = Math.min(...events.map(({ instant }) => instant || Infinity)) - EARLY_MS;
  return span.commits.filter(
    (commit) =>
      commit.parents.length < 2 && (positionIn(span, commit) >= from || commit.authorTime >= begun),
  );
}
