import { memoize } from '../../collections.js';
import { baseName } from '../../formats/path-names.js';
import type { Feature } from '../features/features.js';
import { spikeVerdictOf } from '../features/spike.js';
import { isDelta, type Wave, waveFolderOf, wavesOf } from '../features/waves.js';
import type { Project } from '../project.js';
import { acceptanceFilesOf } from '../scenarios/acceptance.js';

export interface ReadingItem {
  readonly path: string;
  readonly found: boolean;
}

/** What DISTILL assumes when DEVOPS did not run. */
export const DEFAULT_ENVIRONMENTS = ['clean', 'with-pre-commit', 'with-stale-config'] as const;

/** Each input of an earlier wave: the method's name for it, and the other names that it goes by. */
const WAVE_FILES: readonly (readonly [wave: Wave, name: string, alias?: RegExp])[] = [
  ['discuss', 'user-stories.md', /^stories\.md$/],
  ['discuss', 'story-map.md'],
  ['discuss', 'wave-decisions.md'],
  ['design', 'wave-decisions.md'],
  ['spike', 'findings.md', /^findings-.*\.md$/],
  ['spike', 'wave-decisions.md'],
  ['devops', 'wave-decisions.md'],
];

/** The product-wide inputs: every journey, the architecture brief and the KPI contracts. */
export const productReadingOf = memoize(({ snapshot, config }: Project): readonly ReadingItem[] => {
  const { product } = config.folders;
  const journeys = snapshot.under(`${product}/journeys`).filter((path) => /\.ya?ml$/.test(path));
  const contracts = `${product}/kpi-contracts`;
  return [
    ...(journeys.length > 0 ? journeys : [`${product}/journeys/*.yaml`]),
    `${product}/architecture/brief.md`,
    snapshot.has(`${contracts}.yml`) ? `${contracts}.yml` : `${contracts}.yaml`,
  ].map((path) => ({ path, found: snapshot.has(path) }));
});

/** The inputs that the feature's own earlier waves leave. */
export const ownReadingOf = memoize((feature: Feature): readonly ReadingItem[] => {
  const ran = wavesOf(feature).includes('spike');
  const paths = new Set([
    ...WAVE_FILES.filter(([wave]) => ran || wave !== 'spike').flatMap((input) =>
      pathsOf(feature, ...input),
    ),
    ...(spikeVerdictOf(feature)?.verdict === 'PROMOTE' ? [promotedSkeletonOf(feature)] : []),
  ]);
  return [...paths].map((path) => ({ path, found: feature.project.snapshot.has(path) }));
});

/** What must be read, or marked missing, before a feature's scenarios are written. */
export function readingListOf(feature: Feature): readonly ReadingItem[] {
  return [...productReadingOf(feature.project), ...ownReadingOf(feature)];
}

export function checklistLine({ path, found }: ReadingItem): string {
  return found ? `+ ${path}` : `- ${path} (not found)`;
}

export function environmentFilesOf(feature: Feature): string[] {
  return feature.files.filter((path) => /\/environments\.ya?ml$/.test(path));
}

export function assumesEnvironments(feature: Feature): boolean {
  return !wavesOf(feature).includes('devops') && environmentFilesOf(feature).length === 0;
}

function pathsOf(feature: Feature, wave: Wave, name: string, alias?: RegExp): string[] {
  const expected = `${feature.folder}/${wave}/${name}`;
  if (feature.project.snapshot.has(expected) || !wavesOf(feature).includes(wave)) return [expected];
  const renamed = feature.files.filter(
    (path) => waveFolderOf(feature, path) === wave && alias?.test(baseName(path)),
  );
  if (renamed.length > 0) return renamed;
  const shared = feature.files.find((path) => path === `${feature.folder}/${name}`);
  const delta = feature.files.find(
    (path) =>
      isDelta(path) &&
      (waveFolderOf(feature, path) === wave ||
        !feature.project.snapshot.hasFolder(`${feature.folder}/${wave}`)),
  );
  return [shared ?? delta ?? expected];
}

function promotedSkeletonOf(feature: Feature): string {
  const files = [...acceptanceFilesOf(feature).map(({ path }) => path), ...feature.files];
  return (
    files.find((path) => /walking[-_]skeleton[^/]*\.feature$/.test(path)) ??
    'walking-skeleton.feature'
  );
}
