import { groupBy, memoize, sole, unique } from '../../collections.js';
import { deliveryFileName } from '../../formats/delivery/delivery-files.js';
import type { Commit } from '../../repo/history.js';
import { deliveriesOf, eventsByStep } from '../delivery/delivery.js';
import { addedBy, type LogEdit, logEditsIn } from '../delivery/log-history.js';
import { type Feature, featureById, featuresOf } from '../features/features.js';
import type { Project } from '../project.js';
import { featureOfScope, featureOfTask } from './named-feature.js';
import type { Span } from './span.js';

/** How a step commit was tied to its feature, strongest first. */
export type Clue = 'task' | 'scope' | 'log' | 'time' | 'scope alone' | 'only feature';

export interface Attribution {
  readonly feature: Feature;
  readonly clue: Clue;
}

const NEAR_MS = 30 * 60_000;

/** The ids that a feature's roadmaps and logs hold. */
export const knownIdsOf = memoize(
  (feature: Feature): ReadonlySet<string> =>
    new Set(
      deliveriesOf(feature).flatMap((delivery) => [
        ...delivery.steps.map(({ id }) => id),
        ...eventsByStep(delivery).keys(),
      ]),
    ),
);

/** Whose step a commit's trailer names, by the first clue that gives one answer. */
export function attribute(span: Span, commit: Commit, step: string): Attribution | undefined {
  const { project } = span;
  const scoped = featureOfScope(project, commit);
  const clues: readonly (readonly [Clue, () => Feature | undefined])[] = [
    ['task', () => featureOfTask(project, commit)],
    ['scope', () => (scoped && knownIdsOf(scoped).has(step) ? scoped : undefined)],
    ['log', () => sole(featuresLoggedBy(span, commit, step))],
    ['time', () => sole(featuresActiveAt(project, commit, step))],
    ['scope alone', () => scoped],
    ['only feature', () => onlyFeature(project)],
  ];
  for (const [clue, read] of clues) {
    const feature = read();
    if (feature) return { feature, clue };
  }
  return undefined;
}

const logEditsByCommit = memoize((span: Span) =>
  groupBy(logEditsIn(span), ({ commit }) => commit.id),
);

const stepsAddedBy = memoize(
  (edit: LogEdit) => new Set([...addedBy(edit).values()].map(({ step }) => step)),
);

/** The features to whose logs the commit appends events of this step. */
export function featuresLoggedBy(span: Span, commit: Commit, step: string): Feature[] {
  return (logEditsByCommit(span).get(commit.id) ?? [])
    .filter((edit) => stepsAddedBy(edit).has(step))
    .flatMap(({ featureId }) => featureById(span.project, featureId) ?? []);
}

const slotOf = (instant: number): number => Math.floor(instant / NEAR_MS);

const eventsBySlot = memoize((project: Project) => {
  project.snapshot.preload(
    featuresOf(project).flatMap(({ files }) => files.filter(deliveryFileName)),
  );
  const events = featuresOf(project).flatMap((feature) =>
    deliveriesOf(feature).flatMap((delivery) =>
      delivery.events.map(({ step, instant }) => ({ feature, step, instant })),
    ),
  );
  return groupBy(events, ({ step, instant }) => `${slotOf(instant)} ${step}`);
});

/** The features that logged this step within half an hour of the commit's writing. */
export function featuresActiveAt(project: Project, commit: Commit, step: string): Feature[] {
  const slot = slotOf(commit.authorTime);
  const near = [slot - 1, slot, slot + 1]
    .flatMap((each) => eventsBySlot(project).get(`${each} ${step}`) ?? [])
    .filter(({ instant }) => Math.abs(instant - commit.authorTime) <= NEAR_MS);
  return unique(near.map(({ feature }) => feature));
}

/** An evolution document may be all that is left of another feature. */
function onlyFeature(project: Project): Feature | undefined {
  const features = featuresOf(project);
  const isAlone =
    features.length === 1 && !project.snapshot.hasFolder(project.config.folders.evolution);
  return isAlone ? features[0] : undefined;
}
