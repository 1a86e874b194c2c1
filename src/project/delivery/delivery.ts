import { groupBy, memoize, sole } from '../../collections.js';
import {
  type Cycle,
  cycleOfLog,
  cycleOfStep,
  isGreen,
  isSettled,
  keepsTo,
  LEAN_CYCLE,
  WHOLE_STEP,
} from '../../formats/delivery/cycles.js';
import {
  type DeliveryFileName,
  deliveryFileName,
  type LogEntry,
  type LogFile,
  parseLogFile,
  parseRoadmapFile,
  type RoadmapFile,
} from '../../formats/delivery/delivery-files.js';
import { NO_RIGOR, parseRigor, type Rigor, RIGOR_FILE } from '../../formats/delivery/rigor.js';
import type { RoadmapStep } from '../../formats/delivery/roadmap.js';
import { claimsStep, trailersIn } from '../../formats/delivery/trailers.js';
import { featureOfCommit } from '../commits/named-feature.js';
import { wholeHistoryOf } from '../commits/span.js';
import type { Feature } from '../features/features.js';
import type { Project } from '../project.js';

/** One roadmap with its log. A feature can have several, whose ids restart. */
export interface Delivery {
  readonly feature: Feature;
  readonly roadmap: RoadmapFile | null;
  readonly log: LogFile | null;
  readonly steps: readonly RoadmapStep[];
  /** Each event of a feature belongs to one delivery. */
  readonly events: readonly LogEntry[];
}

/** One logged id with its events, in the order of the log. */
export interface LoggedStep {
  readonly delivery: Delivery;
  readonly feature: Feature;
  readonly id: string;
  readonly events: readonly LogEntry[];
}

export function rigorOf(project: Project): Rigor {
  return project.parse(RIGOR_FILE, parseRigor) ?? NO_RIGOR;
}

const deliveryPathsOf = memoize((feature: Feature) =>
  groupBy(feature.files, (path) => deliveryFileName(path)?.kind),
);

export function deliveryFilesOf(
  feature: Feature,
  kind: DeliveryFileName['kind'],
): readonly string[] {
  return deliveryPathsOf(feature).get(kind) ?? [];
}

export function hasFileOf(feature: Feature, kind: DeliveryFileName['kind']): boolean {
  return deliveryFilesOf(feature, kind).length > 0;
}

export const roadmapsOf = memoize((feature: Feature): readonly RoadmapFile[] =>
  deliveryFilesOf(feature, 'roadmap').flatMap(
    (path) => feature.project.parse(path, parseRoadmapFile) ?? [],
  ),
);

export const logsOf = memoize((feature: Feature): readonly LogFile[] =>
  deliveryFilesOf(feature, 'log').flatMap(
    (path) => feature.project.parse(path, parseLogFile) ?? [],
  ),
);

export const deliveriesOf = memoize((feature: Feature): readonly Delivery[] => {
  const pairOf = ({ path }: { path: string }): string | undefined => deliveryFileName(path)?.pair;
  const roadmaps = groupBy(withoutDrafts(roadmapsOf(feature)), pairOf);
  const logs = groupBy(logsOf(feature), pairOf);
  const pairs = [...new Set([...roadmaps.keys(), ...logs.keys()])].map((pair) => {
    const roadmap = roadmaps.get(pair)?.find(({ isKnownShape }) => isKnownShape) ?? null;
    const own = logs.get(pair) ?? [];
    const steps = roadmap?.steps ?? [];
    return { roadmap, steps, own, ids: new Set(steps.map(({ id }) => id)) };
  });
  // A roadmap with no log beside it, as under design/, takes the events that no other has a step for.
  const borrowers = pairs.filter(({ own }) => own.length === 0);
  const owned = pairs.flatMap((home) =>
    inOrderOfWriting(home.own).map((event) => {
      const fitting = home.ids.has(event.step) ? [] : borrowers;
      return { event, owner: sole(fitting.filter(({ ids }) => ids.has(event.step))) ?? home };
    }),
  );
  const byOwner = groupBy(owned, ({ owner }) => owner);
  return pairs.map((pair) => {
    const events = (byOwner.get(pair) ?? []).map(({ event }) => event);
    const log = pair.own[0] ?? logsOf(feature).find(({ path }) => path === events[0]?.path) ?? null;
    return { feature, roadmap: pair.roadmap, log, steps: pair.steps, events };
  });
});

/** A roadmap that DESIGN drafted gives way to the one that DELIVER made of it. */
function withoutDrafts(roadmaps: readonly RoadmapFile[]): readonly RoadmapFile[] {
  const isDraft = ({ path }: RoadmapFile): boolean => /\/design\/[^/]+$/.test(path);
  const final = roadmaps.filter((roadmap) => !isDraft(roadmap));
  const ids = new Set(final.flatMap(({ steps }) => steps.map(({ id }) => id)));
  return roadmaps.filter(
    (roadmap) => !isDraft(roadmap) || !roadmap.steps.every(({ id }) => ids.has(id)),
  );
}

/** A YAML log can lie beside the JSON log that continues it. */
function inOrderOfWriting(logs: readonly LogFile[]): LogEntry[] {
  const start = ({ events }: LogFile): number => events[0]?.instant ?? 0;
  return logs
    .toSorted((left, right) => start(left) - start(right))
    .flatMap(({ events }) => events.filter(({ phase }) => phase !== ''));
}

/** The events of each logged id, in the order of the log. */
export const eventsByStep = memoize(
  (delivery: Delivery): ReadonlyMap<string, readonly LogEntry[]> =>
    groupBy(delivery.events, ({ step }) => step),
);

/** The cycle that the rigor sets, or else the one that the log shows. */
const usualCycleOf = memoize(
  (delivery: Delivery): Cycle =>
    rigorOf(delivery.feature.project).cycle ??
    (showsLean(delivery) ? LEAN_CYCLE : cycleOfLog(delivery.events)),
);

/** Git mostly ignores the rigor. A log with no COMMIT is lean once the work has gone on past a GREEN. */
function showsLean({ feature, events }: Delivery): boolean {
  const hasRed = events.some(({ phase }) => phase === 'RED');
  if (!hasRed || !keepsTo(LEAN_CYCLE, events)) return false;
  const [first, second] = new Set(events.filter(isGreen).map(({ step }) => step));
  if (first === undefined || second !== undefined) return second !== undefined;
  const { project } = feature;
  return wholeHistoryOf(project).commits.some(
    (commit) =>
      featureOfCommit(project, commit) === feature && claimsStep(trailersIn(commit.message), first),
  );
}

export function cycleOf(delivery: Delivery, step: string): Cycle {
  return cycleOfStep(eventsByStep(delivery).get(step) ?? [], usualCycleOf(delivery));
}

/** The event that closes a step: its last COMMIT, its own status, or the last phase of a lean cycle. */
export function closingEventOf(delivery: Delivery, step: string): LogEntry | undefined {
  const events = eventsByStep(delivery).get(step);
  if (!events) return undefined;
  const lastOf = (name: string | undefined): LogEntry | undefined =>
    events.findLast(({ phase }) => phase === name);
  const cycle = cycleOf(delivery, step);
  const last =
    lastOf('COMMIT') ??
    lastOf(WHOLE_STEP) ??
    lastOf(cycle.includes('COMMIT') ? undefined : cycle.at(-1));
  return last && isSettled(last) ? last : undefined;
}

/** The event that logs a step as committed: its last COMMIT, if that passed. */
export function commitEventOf(delivery: Delivery, step: string): LogEntry | undefined {
  const event = closingEventOf(delivery, step);
  return event?.phase === 'COMMIT' && event.outcome === 'passed' ? event : undefined;
}

export const openStepsOf = memoize((delivery: Delivery): readonly RoadmapStep[] =>
  delivery.steps.filter(({ id }) => !closingEventOf(delivery, id)),
);

/** The first open step that waits for no other; undefined when none is open. */
export function nextStepOf(feature: Feature): RoadmapStep | undefined {
  const open = deliveriesOf(feature)
    .map(openStepsOf)
    .find((steps) => steps.length > 0);
  const ids = new Set(open?.map(({ id }) => id));
  return open?.find(({ dependsOn }) => !dependsOn.some((id) => ids.has(id))) ?? open?.[0];
}
