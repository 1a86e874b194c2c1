import type { Feature } from '../../project/features/features.js';
import { isBugFix } from '../../project/features/lean-features.js';
import {
  evidenceOf,
  firstScenariosOf,
  hasReachedDistill,
} from '../../project/features/progress.js';
import { formerSelf } from '../../project/features/renamed-features.js';
import type { Place } from '../../project/features/waves.js';
import type { Context, Observation } from '../rule.js';

export type Anchor = (feature: Feature) => Place | undefined;

export const atScenarios: Anchor = (feature) => firstScenariosOf(feature) ?? atDistill(feature);
export const atDistill: Anchor = (feature) => evidenceOf(feature, 'distill');

export function inDistill({ features }: Context): Feature[] {
  return features.filter(hasReachedDistill);
}

/** A fix seldom needs every wave, so `recommended` at most mentions what it skips. */
function leniencyFor(feature: Feature): Pick<Observation, 'atMost' | 'byDefault'> {
  const isLenient = feature.project.config.preset !== 'strict' && isBugFix(feature);
  return isLenient ? { atMost: 'notice', byDefault: 'off' } : {};
}

/** A finding about a whole feature. It cites the file that the base's did, and so stays old as files come and go. */
export function about(
  { change }: Context,
  feature: Feature,
  anchor: Anchor,
  message: string,
): Observation {
  const former = change && formerSelf(change, feature);
  const before = former ? anchor(former) : undefined;
  const now = anchor(feature);
  const path = before ? (change?.pathAfter(before.path) ?? before.path) : now?.path;
  const line = path === now?.path ? now?.line : 1;
  return { subject: '', feature: feature.id, path, line, message, ...leniencyFor(feature) };
}
