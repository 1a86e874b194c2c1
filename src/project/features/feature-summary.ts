import { memoize } from '../../collections.js';
import {
  assumesEnvironments,
  DEFAULT_ENVIRONMENTS,
  type ReadingItem,
  readingListOf,
} from '../documents/reading-list.js';
import { type HandoffSummary, summarizeHandoff } from '../handoff/standing.js';
import { acceptanceFilesOf, scenariosOf } from '../scenarios/acceptance.js';
import { unitCountsOf } from '../work/work.js';
import { type Feature, hasHandoff } from './features.js';
import { furthestWaveOf, nextWaveOf, skippedWavesOf } from './progress.js';
import { type SpikeVerdict, spikeVerdictOf } from './spike.js';
import { type Wave, wavesOf } from './waves.js';

export interface FeatureSummary {
  readonly id: string;
  readonly waves: readonly Wave[];
  readonly furthest: Wave | null;
  readonly skipped: readonly Wave[];
  readonly next: Wave | null;
  readonly reading: readonly ReadingItem[];
  readonly spike: SpikeVerdict | null;
  /** Null when DEVOPS ran, and so nothing is assumed. */
  readonly defaultEnvironments: readonly string[] | null;
  readonly gherkin: readonly string[];
  readonly scenarios: number;
  readonly steps: { readonly total: number; readonly done: number } | null;
  /** Present for a feature of nWave 4, which has no waves. Its `steps` count slices. */
  readonly handoff?: HandoffSummary;
}

export const summarize = memoize((feature: Feature): FeatureSummary => ({
  id: feature.id,
  waves: wavesOf(feature),
  furthest: furthestWaveOf(feature) ?? null,
  skipped: skippedWavesOf(feature),
  next: nextWaveOf(feature),
  reading: readingListOf(feature),
  spike: spikeVerdictOf(feature) ?? null,
  defaultEnvironments: assumesEnvironments(feature) ? DEFAULT_ENVIRONMENTS : null,
  gherkin: acceptanceFilesOf(feature).map(({ path }) => path),
  scenarios: scenariosOf(feature).length,
  steps: unitCountsOf(feature),
  ...(hasHandoff(feature) && {
    reading: [],
    defaultEnvironments: null,
    handoff: summarizeHandoff(feature),
  }),
}));
