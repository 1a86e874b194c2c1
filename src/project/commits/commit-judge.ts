import { once } from '../../collections.js';
import { deliveryFileName, type LogEntry } from '../../formats/delivery/delivery-files.js';
import type { RoadmapStep } from '../../formats/delivery/roadmap.js';
import { claimsStep } from '../../formats/delivery/trailers.js';
import type { Commit } from '../../repo/history.js';
import { roleOf } from '../code/file-roles.js';
import {
  deliveriesOf,
  type Delivery,
  eventsByStep,
  type LoggedStep,
} from '../delivery/delivery.js';
import { commitThatLogged } from '../delivery/log-history.js';
import { type Feature, featureIdAt, featuresOf } from '../features/features.js';
import { listsFile } from '../work/planned-files.js';
import { featuresLoggedBy } from './attribution.js';
import { featureOfCommit } from './named-feature.js';
import { folderEditsIn, pathsChangedBy, positionIn, type Span } from './span.js';
import { stepsById, trailersOf } from './step-commits.js';

const MINUTE_MS = 60_000;
const NEAR_MS = 30 * MINUTE_MS;
// COMMIT is sometimes logged just before the commit is made.
const SLACK_MS = 5 * MINUTE_MS;

/** Asks of commits whether they can hold one step's work. */
export class CommitJudge {
  private readonly step: RoadmapStep | undefined;
  private readonly pathsOf: (commit: Commit) => string[];
  /** The commits that bring the step's events. */
  private readonly loggers: ReadonlySet<Commit | undefined>;
  /** The commit that brings the roadmap, and with it the tests and scaffolds that its steps list. */
  private readonly planner: Commit | undefined;
  private readonly otherDeliveries = once(() => {
    const { feature, id } = this.logged;
    const others = featuresOf(this.span.project).filter((other) => other !== feature);
    return deliveriesWith(id, others);
  });

  constructor(
    private readonly span: Span,
    private readonly logged: LoggedStep,
    commits: readonly Commit[],
  ) {
    const { delivery, feature, id, events } = logged;
    const edits = folderEditsIn(span, feature.id);
    this.step = stepsById(delivery).get(id);
    this.pathsOf = pathsChangedBy(span.project, commits);
    this.loggers = new Set(events.map((event) => commitThatLogged(span, feature, event)));
    this.planner = (edits.find(({ path }) => path === delivery.roadmap?.path) ?? edits[0])?.commit;
  }

  logs(commit: Commit): boolean {
    return this.loggers.has(commit);
  }

  /** Whether the commit comes after all of the step's events were committed, as a repair does. */
  followsLog(commit: Commit): boolean {
    return [...this.loggers].every((logger) => logger && this.isBefore(logger, commit));
  }

  hasWork(commit: Commit): boolean {
    return (
      this.pathsOf(commit).some((path) => !isPaperwork(this.span, path)) || this.hasListed(commit)
    );
  }

  hasListed(commit: Commit): boolean {
    return this.listedIn(commit).length > 0;
  }

  /** Whether it changes code at about the time of the step's events, or brings them. */
  isCodeNearby(commit: Commit): boolean {
    return (
      (this.logs(commit) || distanceOf(commit, this.logged.events) <= NEAR_MS) &&
      this.pathsOf(commit).some((path) => ['production', 'test'].includes(roleOf(path)))
    );
  }

  /** Whether the commit is not wholly explained as other work: the plan itself, or other steps. */
  hasRoom(commit: Commit): boolean {
    const { delivery, feature, id, events } = this.logged;
    const isMeanwhile =
      commit !== this.planner &&
      commit.parents.length > 0 &&
      events.some(({ instant }) => instant <= commit.authorTime) &&
      events.some(({ instant }) => instant + SLACK_MS >= commit.authorTime);
    const named = featureOfCommit(this.span.project, commit);
    if (named && named !== feature) return isMeanwhile && this.hasListed(commit);
    const followsPlan = this.logs(commit) || this.isBefore(this.planner, commit);
    const trailers = trailersOf(commit);
    if (trailers.ids.length === 0)
      return isMeanwhile || followsPlan || this.precedesLatePlan(commit);
    if (claimsStep(trailers, id)) return false;
    const others = trailers.ids.flatMap((other) => stepsById(delivery).get(other) ?? []);
    const isBeyondThem = (path: string): boolean => !others.some((other) => listsFile(other, path));
    return (
      isMeanwhile || this.logs(commit) || (followsPlan && this.listedIn(commit).some(isBeyondThem))
    );
  }

  /** Most features have a step 01-01, so an id alone does not make a commit this one's. */
  isAnotherFeatures(commit: Commit): boolean {
    const { delivery, feature, id, events } = this.logged;
    const { project } = this.span;
    const named = featureOfCommit(project, commit);
    if (named === feature) return false;
    const rivals = named ? deliveriesWith(id, [named]) : this.otherDeliveries();
    const own = this.signsOf(delivery, commit);
    // A scope can name a sibling feature, but then the time, the files or the log speak for this one.
    if (named && rivals.length > 0 && !own.isNear && !own.isListed && !own.isLogged) return true;
    const isLongBefore = events.every(({ instant }) => instant - commit.authorTime > 2 * NEAR_MS);
    if (isLongBefore && !own.isListed && !own.isLogged && !own.hasBegun) return true;
    // A step can be logged in the wrong folder first, so at the right time the log is no argument.
    const merit = (signs: Signs): number =>
      Object.values({ ...signs, isLogged: signs.isLogged && !own.isNear }).filter(Boolean).length;
    const ownMerit = merit(own);
    return rivals.some((rival) => merit(this.signsOf(rival, commit)) > ownMerit);
  }

  private signsOf(delivery: Delivery, commit: Commit): Signs {
    const { id } = this.logged;
    const step = stepsById(delivery).get(id);
    const start = folderEditsIn(this.span, delivery.feature.id)[0]?.commit;
    return {
      isNamed: featureOfCommit(this.span.project, commit) === delivery.feature,
      isLogged: featuresLoggedBy(this.span, commit, id).includes(delivery.feature),
      isNear: distanceOf(commit, eventsByStep(delivery).get(id) ?? []) <= NEAR_MS,
      isListed: this.pathsOf(commit).some((path) => step && listsFile(step, path)),
      hasBegun: start === commit || this.isBefore(start, commit),
    };
  }

  /** A roadmap that is committed together with its log was written down after the work. */
  private precedesLatePlan(commit: Commit): boolean {
    return this.loggers.has(this.planner) && commit.parents.length > 0;
  }

  private listedIn(commit: Commit): string[] {
    const { step } = this;
    return this.pathsOf(commit).filter(
      (path) => step && listsFile(step, path) && !deliveryFileName(path),
    );
  }

  private isBefore(one: Commit | undefined, other: Commit): boolean {
    return one !== undefined && positionIn(this.span, one) < positionIn(this.span, other);
  }
}

function deliveriesWith(id: string, features: readonly Feature[]): Delivery[] {
  return features
    .flatMap(deliveriesOf)
    .filter((delivery) => eventsByStep(delivery).has(id) || stepsById(delivery).has(id));
}

type Signs = Readonly<Record<'isNamed' | 'isLogged' | 'isNear' | 'isListed' | 'hasBegun', boolean>>;

export function isPaperwork({ project }: Span, path: string): boolean {
  const isRecord =
    path.startsWith(`${project.config.folders.evolution}/`) || path.startsWith('.nwave/');
  return isRecord || (featureIdAt(project, path) !== undefined && roleOf(path) !== 'test');
}

export function distanceOf({ authorTime }: Commit, events: readonly LogEntry[]): number {
  const distances = events.map(({ instant }) => Math.abs(instant - authorTime));
  return Math.min(...distances.filter((distance) => !Number.isNaN(distance)));
}
