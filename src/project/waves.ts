import { memoize } from '../collections.js';
import { withoutFences } from '../formats/lines.js';
import { type Block, parseMarkdown } from '../formats/markdown.js';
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

/** What one document says in one wave: a whole file in a wave folder, or part of a delta. */
export interface WaveText {
  readonly wave: Wave;
  readonly path: string;
  readonly blocks: readonly Block[];
}

export function isDelta(path: string): boolean {
  return path.endsWith('/feature-delta.md');
}

export function waveFolderOf(feature: Feature, path: string): Wave | undefined {
  const inside = path.slice(feature.folder.length + 1).toLowerCase();
  return WAVES.find((wave) => inside.startsWith(`${wave}/`));
}

/** The waves that have a folder, or a heading in a delta. */
export const wavesOf = memoize((feature: Feature): readonly Wave[] => {
  const present = new Set(feature.files.map((path) => waveFolderOf(feature, path)));
  for (const path of feature.files.filter(isDelta)) {
    for (const wave of feature.project.parse(path, wavesHeaded) ?? []) present.add(wave);
  }
  return WAVES.filter((wave) => present.has(wave));
});

/** A wave's documents. `wanted` saves parsing the files that a caller has no use for. */
export function waveTexts(
  feature: Feature,
  wave: Wave,
  wanted: (path: string) => boolean = () => true,
): WaveText[] {
  return feature.files.flatMap((path) => {
    const folderWave = waveFolderOf(feature, path);
    const relevant = isDelta(path) || (folderWave === wave && path.endsWith('.md'));
    if (!relevant || !wanted(path)) return [];
    const all = feature.project.parse(path, parseMarkdown) ?? [];
    const waves = isDelta(path) ? wavesOfBlocks(all) : [];
    // What precedes a delta's first wave heading is DISCUSS, which starts the file.
    const blocks = all.filter((_, index) => (waves[index] ?? folderWave ?? 'discuss') === wave);
    return blocks.length > 0 ? [{ wave, path, blocks }] : [];
  });
}

function wavesNamedBy(heading: string): Wave[] {
  const names = /^\W{0,4}Wave\s?:[\s*]{0,4}([a-z]+(?:\s?[+&]\s?[a-z]+)*)/i.exec(heading)?.[1];
  const words = names?.toLowerCase().split(/[\s+&]+/) ?? [];
  return WAVES.filter((wave) => words.includes(wave));
}

// A line scan, since most deltas are only ever asked which waves they hold.
function wavesHeaded(text: string): Wave[] {
  const headings = withoutFences(text).matchAll(/^ {0,3}#{1,6}[ \t](.*)/gm);
  return [...headings].flatMap(([, heading = '']) => wavesNamedBy(heading.trim()));
}

const wavesOfBlocks = memoize((blocks: readonly Block[]): (Wave | undefined)[] => {
  let current: Wave | undefined;
  return blocks.map((block) => {
    if (block.kind === 'heading' && !block.quoted) current = wavesNamedBy(block.text)[0] ?? current;
    return current;
  });
});
