import { nextRunOf } from '../handoff/standing.js';
import { acceptanceFilesOf } from '../scenarios/acceptance.js';
import { isInProgress } from '../work/work.js';
import { type Feature, hasHandoff } from './features.js';
import { type Place, type Wave, WAVES, waveStartsOf } from './waves.js';

// Most features go without DEVOPS, so the work does not wait for it.
const NEXT_WAVE: Readonly<Record<Wave, Wave>> = {
  diverge: 'discuss',
  discuss: 'design',
  spike: 'design',
  design: 'distill',
  devops: 'distill',
  distill: 'deliver',
  deliver: 'deliver',
};

/** What shows that a feature reached a wave. Acceptance scenarios show DISTILL as well as its documents do. */
export function evidenceOf(feature: Feature, wave: Wave): Place | undefined {
  const start = waveStartsOf(feature).get(wave);
  return start ?? (wave === 'distill' ? firstScenariosOf(feature) : undefined);
}

export function firstScenariosOf(feature: Feature): Place | undefined {
  const [file] = acceptanceFilesOf(feature);
  return file && { path: file.path, line: 1 };
}

export function hasReachedDistill(feature: Feature): boolean {
  return evidenceOf(feature, 'distill') !== undefined;
}

export function furthestWaveOf(feature: Feature): Wave | undefined {
  return WAVES.findLast((wave) => evidenceOf(feature, wave));
}

/** The waves before the furthest one that left nothing. A spike runs only when needed, so it is never skipped. */
export function skippedWavesOf(feature: Feature): Wave[] {
  const earlier = WAVES.slice(0, WAVES.indexOf(furthestWaveOf(feature) ?? 'diverge'));
  return earlier.filter((wave) => wave !== 'spike' && !evidenceOf(feature, wave));
}

/** The wave to work on, counted from the furthest one reached; null once delivered or finalized. */
export function nextWaveOf(feature: Feature): Wave | null {
  if (!isInProgress(feature)) return null;
  if (hasHandoff(feature)) return nextRunOf(feature)?.wave ?? null;
  const furthest = furthestWaveOf(feature);
  return furthest === undefined ? 'diverge' : NEXT_WAVE[furthest];
}
