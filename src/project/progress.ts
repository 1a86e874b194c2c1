import { acceptanceFilesOf } from './acceptance.js';
import { isDelivered } from './delivery.js';
import type { Feature } from './features.js';
import { type Wave, wavesOf } from './waves.js';

const NEXT_WAVE: Readonly<Record<Wave, Wave>> = {
  diverge: 'discuss',
  discuss: 'design',
  spike: 'design',
  design: 'distill',
  devops: 'distill',
  distill: 'deliver',
  deliver: 'deliver',
};

export function hasReachedDistill(feature: Feature): boolean {
  return wavesOf(feature).includes('distill') || acceptanceFilesOf(feature).length > 0;
}

/** The wave to work on, counted from the furthest one reached; null once delivered. */
export function nextWaveOf(feature: Feature): Wave | null {
  if (isDelivered(feature)) return null;
  if (hasReachedDistill(feature)) return 'deliver';
  const furthest = wavesOf(feature).at(-1);
  return furthest === undefined ? 'diverge' : NEXT_WAVE[furthest];
}
