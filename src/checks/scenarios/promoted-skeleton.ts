import type { Scenario } from '../../formats/scenarios/gherkin.js';
import { type Feature, featureById } from '../../project/features/features.js';
import { spikeVerdictOf } from '../../project/features/spike.js';
import { wavesOf } from '../../project/features/waves.js';
import {
  isSkeleton,
  type PlacedScenario,
  skeletonsOf,
  suiteOf,
} from '../../project/scenarios/suite.js';
import { excerpt } from '../../wording.js';
import type { Observation, Rule } from '../rule.js';

function wordingOf({ steps }: Scenario): string {
  return steps.map(({ text }) => text).join('\n');
}

function fateOf(promoted: PlacedScenario, feature: Feature): [string, PlacedScenario?] | undefined {
  const suite = suiteOf(feature);
  const same = suite.filter((now) => wordingOf(now) === wordingOf(promoted));
  const [kept, copy] = same.filter(isSkeleton);
  if (kept) return copy && ['duplicated', copy];
  if (same[0]) return ['retagged', same[0]];
  const successor = suite.find(({ name }) => name === promoted.name) ?? skeletonsOf(feature)[0];
  return successor ? ['rewritten', successor] : ['removed'];
}

export const promotedSkeletonChanged: Rule = {
  id: 'scenarios/promoted-skeleton-changed',
  summary: 'A change rewrites, duplicates, retags or removes the skeleton that a spike promoted.',
  why: 'That skeleton is the evidence that the approach works. DISTILL builds on it as it is.',
  fix: 'Restore the skeleton, and put what is new in further scenarios.',
  levels: { recommended: 'warning', strict: 'error' },
  alwaysNew: true,
  run: ({ change, features }) =>
    features.flatMap((feature): Observation[] => {
      const before = change && featureById(change.base, feature.id);
      if (!before || !wavesOf(feature).includes('spike')) return [];
      const waves = wavesOf(before);
      // Until DISTILL starts, the spike may still rework its skeleton. Later ones are not its own.
      const isHandOver = !waves.includes('distill') && suiteOf(before).every(isSkeleton);
      const goesOn = wavesOf(feature).includes('distill') || !suiteOf(feature).every(isSkeleton);
      const candidates = skeletonsOf(before);
      if (!goesOn || (!isHandOver && candidates.length > 1)) return [];
      if (spikeVerdictOf(before)?.verdict !== 'PROMOTE') return [];
      return candidates.flatMap((promoted) => {
        const [fate, now] = fateOf(promoted, feature) ?? [];
        if (fate === undefined || fateOf(promoted, before)) return [];
        return {
          subject: promoted.name,
          feature: feature.id,
          path: now?.path ?? change.pathAfter(promoted.path) ?? promoted.path,
          line: now?.line,
          message: `The skeleton that the spike promoted, "${excerpt(promoted.name, 80)}", is ${fate}. Restore it, and put what is new in further scenarios.`,
          atMost: waves.includes('deliver') ? 'notice' : undefined,
        };
      });
    }),
};
