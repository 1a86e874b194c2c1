import { memoize } from '../../collections.js';
import type { Commit } from '../../repo/history.js';
import type { Change } from '../change.js';
import { commitOfRecord, positionIn, type Span, spanOf } from '../commits/span.js';
import { stepsDeliveredIn } from '../commits/step-commits.js';
import { closingEventOf, deliveriesOf, openStepsOf, roadmapsOf } from '../delivery/delivery.js';
import { commitThatLogged, isNewEvent } from '../delivery/log-history.js';
import type { View } from '../view.js';
import { isDelivered, unitsOf } from '../work/work.js';
import { type Feature, featureById, featuresOf } from './features.js';
import { evolutionRecordOf, isFinalized, isFinalizedBy } from './finalized.js';
import { formerSelf, renamedFeatures } from './renamed-features.js';

const SLICE = /\bslices?[-_ ]?0{0,3}(\d{1,3}[a-z]?)\b/gi;

/** A feature whose work is over, so that none of its scaffolds should be left. */
export interface Ending {
  /** Of the base, if the change removes its folder. */
  readonly feature: Feature;
  /** `committed`: each step has a commit, though the log does not say so yet. */
  readonly kind: 'finalized' | 'delivered' | 'committed' | 'removed';
}

const HOW_IT_ENDED: Readonly<Record<Ending['kind'], (feature: string) => string>> = {
  finalized: (feature) => `${feature} is finalized`,
  delivered: (feature) => `Every step of ${feature} is done`,
  committed: (feature) => `Every step of ${feature} has a commit`,
  removed: (feature) => `The folder of ${feature} is removed`,
};

export function howItEnded({ kind, feature }: Ending): string {
  return HOW_IT_ENDED[kind](feature.id);
}

/** The features that the change ends; in an audit, all that have ended. */
export function endingsIn(view: View): Ending[] {
  const { features, change } = view;
  const kept = features.flatMap((feature) => endingOf(view, feature) ?? []);
  return change ? [...kept, ...removedBy(change)] : kept;
}

function endingOf(view: View, feature: Feature): Ending | undefined {
  const { change } = view;
  if (change && isFinalizedBy(change, feature.id)) return { feature, kind: 'finalized' };
  if (isDelivered(feature))
    return !change || isClosedBy(change, feature) ? { feature, kind: 'delivered' } : undefined;
  if (isFinalized(feature)) return change ? undefined : { feature, kind: 'finalized' };
  const open = deliveriesOf(feature).flatMap(openStepsOf);
  if (open.length === 0) return undefined;
  const committed = new Set(stepsDeliveredIn(spanOf(view), feature).map(({ step }) => step));
  return open.every((step) => committed.has(step)) ? { feature, kind: 'committed' } : undefined;
}

function isClosedBy(change: Change, feature: Feature): boolean {
  const before = formerSelf(change, feature);
  if (!before || !isDelivered(before)) return true;
  // One change can plan and deliver a whole further slice.
  const planned = deliveriesOf(feature).filter(({ steps }) => steps.length > 0);
  return planned.some((delivery) =>
    delivery.steps.every(({ id }) => {
      const event = closingEventOf(delivery, id);
      return event && isNewEvent(change, feature, event);
    }),
  );
}

function removedBy(change: Change): Ending[] {
  const { base, head } = change;
  const removed = featuresOf(base).filter(({ id }) => !featureById(head, id));
  return removed.flatMap((feature) => {
    const hasRecord = evolutionRecordOf(head, feature.id) !== undefined;
    if (renamedFeatures(change).has(feature.id) && !hasRecord) return [];
    const kind = hasRecord || isDelivered(feature) ? 'finalized' : 'removed';
    return [{ feature, kind } as const];
  });
}

/**
 * The place in history at which a feature's code was complete; Infinity if that is not committed.
 * The log and the evolution document trail the code, so the earliest sign counts.
 */
export const endPositionOf = memoize((span: Span) =>
  memoize(({ feature }: Ending): number => {
    const { project } = span;
    // A feature that the change removes is known to the base alone.
    const own = feature.project === project ? span : { ...span, project: feature.project };
    const latest = (commits: readonly (Commit | undefined)[]): number =>
      commits.length === 0
        ? Infinity
        : commits.reduce(
            (last, each) => Math.max(last, each ? positionIn(span, each) : Infinity),
            0,
          );
    const closings = deliveriesOf(feature).flatMap((delivery) =>
      delivery.steps.map(({ id }) => {
        const event = closingEventOf(delivery, id);
        return event && commitThatLogged(own, feature, event);
      }),
    );
    const record = isDelivered(feature) ? undefined : evolutionRecordOf(project, feature.id);
    return Math.min(
      latest(stepsDeliveredIn(own, feature).flatMap(({ commits }) => commits)),
      latest(closings),
      latest(record === undefined ? [] : [commitOfRecord(span, record)]),
    );
  }),
);

export function slicesIn(text: string): string[] {
  return [...text.matchAll(SLICE)].map(([, slice = '']) => slice.toLowerCase());
}

export const slicesPlannedFor = memoize(
  (feature: Feature): ReadonlySet<string> =>
    new Set(
      roadmapsOf(feature).flatMap(({ path }) => {
        const inName = slicesIn(path.slice(feature.folder.length));
        return inName.length > 0
          ? inName
          : slicesIn(`${feature.id} ${feature.project.snapshot.peek(path) ?? ''}`);
      }),
    ),
);

/** DISTILL writes the tests and scaffolds of a whole feature, while a roadmap may cover one slice. */
export function isBuiltInSlices(feature: Feature): boolean {
  return (
    unitsOf(feature).some(({ kind }) => kind === 'slice') ||
    deliveriesOf(feature).length > 1 ||
    slicesPlannedFor(feature).size > 0 ||
    feature.files.some((path) => /\bslice/i.test(path.slice(feature.folder.length)))
  );
}
