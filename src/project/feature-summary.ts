import { acceptanceFilesOf, scenariosOf } from './acceptance.js';
import { stepCountsOf } from './delivery.js';
import type { Feature } from './features.js';
import { nextWaveOf } from './progress.js';
import { type ReadingItem, readingListOf } from './reading-list.js';
import { type Wave, wavesOf } from './waves.js';

export interface FeatureSummary {
  readonly id: string;
  readonly waves: readonly Wave[];
  readonly next: Wave | null;
  readonly reading: readonly ReadingItem[];
  readonly gherkin: readonly string[];
  readonly scenarios: number;
  readonly steps: { readonly total: number; readonly done: number } | null;
}

export function summarize(feature: Feature): FeatureSummary {
  return {
    id: feature.id,
    waves: wavesOf(feature),
    next: nextWaveOf(feature),
    reading: readingListOf(feature),
    gherkin: acceptanceFilesOf(feature).map(({ path }) => path),
    scenarios: scenariosOf(feature).length,
    steps: stepCountsOf(feature),
  };
}
