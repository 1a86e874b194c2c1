import type { LogEntry } from '../../formats/delivery/delivery-files.js';
import type { RoadmapStep } from '../../formats/delivery/roadmap.js';
import {
  deliveriesOf,
  type Delivery,
  eventsByStep,
  type LoggedStep,
} from '../../project/delivery/delivery.js';
import type { Feature } from '../../project/features/features.js';
import type { Citation } from '../rule.js';

interface DeliveryPlace {
  readonly feature: string;
  readonly path: string | null;
  readonly line: number | null;
}

export function loggedSteps(features: readonly Feature[]): LoggedStep[] {
  return features.flatMap((feature) =>
    deliveriesOf(feature).flatMap((delivery) =>
      [...eventsByStep(delivery)].map(([id, events]) => ({ delivery, feature, id, events })),
    ),
  );
}

export function placeOfEvent(feature: Feature, event: LogEntry): DeliveryPlace {
  return { feature: feature.id, path: event.path, line: event.source.lineOf(event.at) };
}

export function placeOfStep({ feature, roadmap }: Delivery, step: RoadmapStep): DeliveryPlace {
  const line = roadmap && 'lineOf' in roadmap.data ? roadmap.data.lineOf(step.at) : null;
  return { feature: feature.id, path: roadmap?.path ?? null, line };
}

export function describeEvent({ step, phase, status, outcome, time }: LogEntry): string {
  const verdict = outcome === 'pending' ? status : outcome;
  return [step, phase, verdict, time && `at ${time}`].filter(Boolean).join(' ');
}

export function citeEvent(event: LogEntry): Citation {
  return { path: event.path, line: event.source.lineOf(event.at), text: describeEvent(event) };
}
