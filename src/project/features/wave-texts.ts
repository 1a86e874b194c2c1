import { memoize } from '../../collections.js';
import type { Block } from '../../formats/markdown/markdown.js';
import { type MarkdownSection, parseSections } from '../../formats/markdown/sections.js';
import type { Project } from '../project.js';
import type { Feature } from './features.js';
import { isDelta, type Wave, waveFolderOf, wavesNamedBy } from './waves.js';

/** What one document says in one wave: a whole file in a wave folder, or part of a delta. */
export interface WaveText {
  readonly path: string;
  readonly blocks: readonly Block[];
}

/** Saves parsing what a caller has no use for. */
export interface Wanted {
  readonly file: (path: string) => boolean;
  readonly section: (section: MarkdownSection, path: string) => boolean;
}

export function waveTexts(feature: Feature, wave: Wave, wanted: Wanted): WaveText[] {
  const { project } = feature;
  return feature.files.flatMap((path) => {
    const folderWave = waveFolderOf(feature, path);
    const relevant = isDelta(path) || (folderWave === wave && path.endsWith('.md'));
    if (!relevant || !wanted.file(path)) return [];
    const all = project.parse(path, parseSections) ?? [];
    const waves = isDelta(path) ? wavesOfSections(all) : [];
    // DISCUSS starts a delta, so it wrote what precedes the first wave heading, if there is one.
    const opener = folderWave ?? (waves.some(Boolean) ? 'discuss' : undefined);
    const sections = all.filter((_, index) => (waves[index] ?? opener) === wave);
    return textOf(
      project,
      path,
      sections.filter((section) => wanted.section(section, path)),
    );
  });
}

export function textOf(
  project: Project,
  path: string,
  sections: readonly MarkdownSection[],
): WaveText {
  const blocks = sections.flatMap(
    (section) => project.unlessTooLarge(path, section.blocks()) ?? [],
  );
  return { path, blocks };
}

const wavesOfSections = memoize((sections: readonly MarkdownSection[]): (Wave | undefined)[] => {
  let current: Wave | undefined;
  return sections.map(
    ({ headings }) => (current = wavesNamedBy(headings.at(-1)?.text ?? '')[0] ?? current),
  );
});
