import { groupBy, memoize } from '../collections.js';
import { type Data, parseData, type SyntaxProblem } from '../formats/data.js';
import { hasPassed, type LogEvent, logEvents } from '../formats/execution-log.js';
import { type RoadmapStep, roadmapSteps } from '../formats/roadmap.js';
import type { Feature } from './features.js';

export interface DataFile {
  readonly path: string;
  readonly data: Data | SyntaxProblem;
}

/** One roadmap with the log beside it. A feature can have several, whose ids restart. */
export interface Delivery {
  readonly feature: Feature;
  readonly roadmap: DataFile | null;
  readonly log: DataFile | null;
  readonly steps: readonly RoadmapStep[];
  readonly events: readonly LogEvent[];
}

const DELIVERY_FILE = /\/(roadmap|execution-log)([^/]*)\.(?:json|ya?ml)$/;

export const deliveriesOf = memoize((feature: Feature): readonly Delivery[] => {
  const files = feature.files.filter((path) => DELIVERY_FILE.test(path));
  return [...groupBy(files, (path) => path.replace(DELIVERY_FILE, '/$2')).values()].map((pair) => {
    const [roadmap = null, log = null] = ['roadmap', 'execution-log'].map((kind) => {
      const path = pair.find((file) => DELIVERY_FILE.exec(file)?.[1] === kind);
      const data = path === undefined ? undefined : feature.project.parse(path, parseData);
      return path !== undefined && data ? { path, data } : null;
    });
    return {
      feature,
      roadmap,
      log,
      steps: roadmap && 'value' in roadmap.data ? roadmapSteps(roadmap.data) : [],
      events: log && 'value' in log.data ? logEvents(log.data) : [],
    };
  });
});

/** The event that logs a step as committed: its last COMMIT, if that passed. */
export function commitEventOf(delivery: Delivery, step: string): LogEvent | undefined {
  const last = delivery.events.findLast((event) => event.step === step && event.phase === 'COMMIT');
  return last && hasPassed(last) ? last : undefined;
}

/** Null without a roadmap. */
export function stepCountsOf(feature: Feature): { total: number; done: number } | null {
  const planned = deliveriesOf(feature).filter((delivery) => delivery.roadmap);
  if (planned.length === 0) return null;
  const states = planned.flatMap((delivery) =>
    delivery.steps.map((step) => commitEventOf(delivery, step.id)),
  );
  return { total: states.length, done: states.filter(Boolean).length };
}

export function isDelivered(feature: Feature): boolean {
  const counts = stepCountsOf(feature);
  return counts !== null && counts.total > 0 && counts.done === counts.total;
}
