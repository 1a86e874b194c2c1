import { memoize } from '../collections.js';
import type { Feature } from './features.js';
import { isDelta, type Wave, wavesOf } from './waves.js';

export interface ReadingItem {
  readonly path: string;
  readonly found: boolean;
}

const WAVE_FILES: readonly (readonly [Wave, string])[] = [
  ['discuss', 'user-stories.md'],
  ['discuss', 'story-map.md'],
  ['discuss', 'wave-decisions.md'],
  ['design', 'wave-decisions.md'],
  ['spike', 'findings.md'],
  ['spike', 'wave-decisions.md'],
  ['devops', 'wave-decisions.md'],
];

/** What must be read, or marked missing, before a feature's scenarios are written. */
export const readingListOf = memoize((feature: Feature): readonly ReadingItem[] => {
  const { snapshot, config } = feature.project;
  const { product } = config.folders;
  const waves = wavesOf(feature);
  const delta = feature.files.find(isDelta);
  const journeys = snapshot.under(`${product}/journeys`).filter((path) => /\.ya?ml$/.test(path));
  const own = WAVE_FILES.filter(([wave]) => wave !== 'spike' || waves.includes('spike')).map(
    ([wave, name]) => {
      const inDelta = waves.includes(wave) && !snapshot.hasFolder(`${feature.folder}/${wave}`);
      return inDelta && delta !== undefined ? delta : `${feature.folder}/${wave}/${name}`;
    },
  );
  const paths = new Set([
    ...(journeys.length > 0 ? journeys : [`${product}/journeys/*.yaml`]),
    `${product}/architecture/brief.md`,
    `${product}/kpi-contracts.yaml`,
    ...own,
  ]);
  return [...paths].map((path) => ({ path, found: snapshot.has(path) }));
});
