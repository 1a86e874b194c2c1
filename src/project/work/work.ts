import { memoize } from '../../collections.js';
import { hasFileOf } from '../delivery/delivery.js';
import { type Feature, featuresOf, hasHandoff } from '../features/features.js';
import { isFinalized } from '../features/finalized.js';
import { Project } from '../project.js';
import { handoffLayout } from './handoff-layout.js';
import { roadmapLayout } from './roadmap-layout.js';
import { isAtddPure, sliceTrailerLayout } from './slice-trailer-layout.js';
import type { Layout, Unit } from './unit.js';

// The one place that says what a feature's work is, and whether it is finished.

/** Decided for each feature, since a repository that moves on keeps its older ones. */
export function layoutOf(feature: Feature): Layout {
  if (hasHandoff(feature)) return handoffLayout;
  const hasTaggedSlices = !hasFileOf(feature, 'roadmap') && isAtddPure(feature.project);
  return hasTaggedSlices ? sliceTrailerLayout : roadmapLayout;
}

export function unitsOf(feature: Feature): readonly Unit[] {
  return layoutOf(feature).unitsOf(feature);
}

/** Every feature, with its records fetched in one batch. */
export const plannedFeaturesOf = memoize((project: Project): readonly Feature[] => {
  const features = featuresOf(project);
  project.snapshot.preload(
    features.flatMap((feature) => [
      ...layoutOf(feature).plansOf(feature),
      ...layoutOf(feature).recordsOf(feature),
    ]),
  );
  return features;
});

/** Null without a plan that can be read. */
export function unitCountsOf(feature: Feature): { total: number; done: number } | null {
  const units = unitsOf(feature);
  if (units.length === 0) return null;
  return { total: units.length, done: units.filter(({ isDone }) => isDone).length };
}

export function isDelivered(feature: Feature): boolean {
  return layoutOf(feature).isDelivered(feature);
}

export function isInProgress(feature: Feature): boolean {
  return !isFinalized(feature) && !isDelivered(feature);
}
