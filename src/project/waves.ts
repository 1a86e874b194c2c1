import { memoize } from '../collections.js';
import { lineAt, withoutFences } from '../formats/lines.js';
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

export interface Place {
  readonly path: string;
  readonly line: number;
}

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
  return starts;
});

/** The waves that have a folder, or a heading in a delta. */
export const wavesOf = memoize((feature: Feature): readonly Wave[] =>
  WAVES.filter((wave) => waveStartsOf(feature).has(wave)),
);

/** The wave that wrote a line of a feature's document, where its folder or a heading tells. */
export function waveAt(feature: Feature, { path, line }: Place): Wave | undefined {
  const headings = isDelta(path) ? (feature.project.parse(path, waveHeadings) ?? []) : [];
  return headings.findLast((heading) => heading.line <= line)?.wave ?? waveFolderOf(feature, path);
}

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
  const names = /^\W{0,4}Wave\*{0,2}\s?[:—–][\s*]{0,4}([a-z]+(?:\s?[+&]\s?[a-z]+)*)/i.exec(
    heading,
  )?.[1];
  const words = names?.toLowerCase().split(/[\s+&]+/) ?? [];
  return WAVES.filter((wave) => words.includes(wave));
}

// A line scan, since most deltas are only ever asked which waves they hold.
function waveHeadings(source: string): { wave: Wave; line: number }[] {
  const text = withoutFences(source);
  return [...text.matchAll(/^ {0,3}#{1,6}[ \t](.*)/gm)].flatMap(({ 1: heading = '', index }) =>
    wavesNamedBy(heading.trim()).map((wave) => ({ wave, line: lineAt(text, index) })),
  );
}

const wavesOfBlocks = memoize((blocks: readonly Block[]): (Wave | undefined)[] => {
  let current: Wave | undefined;
  return blocks.map((block) => {
    if (block.kind === 'heading' && !block.quoted) current = wavesNamedBy(block.text)[0] ?? current;
    return current;
  });
});
