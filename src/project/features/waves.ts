import { memoize } from '../../collections.js';
import {
  deliveryFileName,
  parseLogFile,
  parseRoadmapFile,
} from '../../formats/delivery/delivery-files.js';
import { lineAt, lineStartsMatching } from '../../formats/lines.js';
import { fencedIn } from '../../formats/markdown/fences.js';
import type { Feature } from './features.js';

export const WAVES = [
  'diverge',
  'discuss',
  'spike',
  'design',
  'devops',
  'distill',
  'deliver',
] as const;
export type Wave = (typeof WAVES)[number];

/** The file that shows a wave best. */
const MAIN_FILES: Readonly<Record<Wave, string>> = {
  diverge: 'recommendation.md',
  discuss: 'user-stories.md',
  spike: 'findings.md',
  design: 'wave-decisions.md',
  devops: 'wave-decisions.md',
  distill: 'wave-decisions.md',
  deliver: 'roadmap.json',
};

// Early releases of the method numbered the folders, as in "02-design".
const WAVE_FOLDER = /^(?:\d\d?[-_])?([a-z]{5,7})\//i;
const WAVE_NAMES = /^\W{0,4}Wave\*{0,2}\s?[:—–][\s*]{0,4}([a-z]+(?:\s?[+&]\s?[a-z]+)*)/i;
const WAVE_HEADING = /\n {0,3}#{1,6}[ \t]([^\w\n]{0,12}wave.*)/gi;

export interface Place {
  readonly path: string;
  readonly line: number;
}

export function isDelta(path: string): boolean {
  return path.endsWith('/feature-delta.md');
}

export function waveFolderOf(feature: Feature, path: string): Wave | undefined {
  const name = WAVE_FOLDER.exec(path.slice(feature.folder.length + 1))?.[1]?.toLowerCase();
  return WAVES.find((wave) => wave === name);
}

/** Where each wave first shows: a file in its folder, or its heading in a delta. */
export const waveStartsOf = memoize((feature: Feature): ReadonlyMap<Wave, Place> => {
  const starts = new Map<Wave, Place>();
  for (const path of feature.files) {
    const wave = waveFolderOf(feature, path);
    if (wave && (!starts.has(wave) || path.endsWith(`/${wave}/${MAIN_FILES[wave]}`))) {
      starts.set(wave, { path, line: 1 });
    }
  }
  for (const path of feature.files.filter(isDelta)) {
    for (const { wave, line } of feature.project.parse(path, waveHeadings) ?? []) {
      if (!starts.has(wave)) starts.set(wave, { path, line });
    }
  }
  const stray = starts.has('deliver')
    ? undefined
    : feature.files.find((path) => showsDelivery(feature, path));
  if (stray !== undefined) starts.set('deliver', { path: stray, line: 1 });
  return starts;
});

/** A log with events, wherever it lies, or a roadmap with steps that is no other wave's draft. */
function showsDelivery(feature: Feature, path: string): boolean {
  const kind = deliveryFileName(path)?.kind;
  if (kind === 'log') return Boolean(feature.project.parse(path, parseLogFile)?.events.length);
  if (kind === undefined || waveFolderOf(feature, path)) return false;
  return feature.project.parse(path, parseRoadmapFile)?.isKnownShape ?? false;
}

/** The waves that have a folder, or a heading in a delta. */
export const wavesOf = memoize((feature: Feature): readonly Wave[] =>
  WAVES.filter((wave) => waveStartsOf(feature).has(wave)),
);

/** The wave that wrote a line of a feature's document, where its folder or a heading tells. */
export function waveAt(feature: Feature, { path, line }: Place): Wave | undefined {
  const headings = isDelta(path) ? (feature.project.parse(path, waveHeadings) ?? []) : [];
  return headings.findLast((heading) => heading.line <= line)?.wave ?? waveFolderOf(feature, path);
}

export function wavesNamedBy(heading: string): Wave[] {
  const names = WAVE_NAMES.exec(heading)?.[1];
  const words = names?.toLowerCase().split(/[\s+&]+/) ?? [];
  return WAVES.filter((wave) => words.includes(wave));
}

// A line scan, since most deltas are only ever asked which waves they hold.
export function waveHeadings(source: string): { wave: Wave; line: number }[] {
  const found = [...lineStartsMatching(source, WAVE_HEADING)];
  const isFenced = found.length > 0 ? fencedIn(source) : undefined;
  return found.flatMap(({ 1: heading = '', index }) =>
    isFenced?.(index)
      ? []
      : wavesNamedBy(heading.trim()).map((wave) => ({ wave, line: lineAt(source, index) })),
  );
}
