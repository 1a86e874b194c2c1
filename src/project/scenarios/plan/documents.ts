import type { Block } from '../../../formats/markdown/markdown.js';
import { type MarkdownSection, parseSections } from '../../../formats/markdown/sections.js';
import type { Feature } from '../../features/features.js';
import { textOf, waveTexts } from '../../features/wave-texts.js';
import { isDelta, type Wave, waveFolderOf } from '../../features/waves.js';

export interface PlacedBlock extends Block {
  readonly path: string;
}

const LOOSE_DOCUMENT = /^(?:acceptance\/)?[^/]+\.md$/;

/**
 * What a wave's documents say, code aside, and the documents that lie outside any wave. Only
 * sections in which all the clues occur are parsed.
 */
export function blocksOf(feature: Feature, wave: Wave, ...clues: RegExp[]): PlacedBlock[] {
  const { project, files, folder } = feature;
  const hasClues = (text = ''): boolean => clues.every((clue) => clue.test(text));
  const file = (path: string): boolean => hasClues(project.snapshot.peek(path));
  const section = ({ text }: MarkdownSection): boolean => hasClues(text);
  const loose = files
    .filter((path) => LOOSE_DOCUMENT.test(path.slice(folder.length + 1)))
    .filter((path) => !isDelta(path) && !waveFolderOf(feature, path) && file(path))
    .map((path) =>
      textOf(project, path, project.parse(path, parseSections)?.filter(section) ?? []),
    );
  return [...waveTexts(feature, wave, { file, section }), ...loose].flatMap(({ path, blocks }) =>
    blocks.filter(({ kind }) => kind !== 'code').map((block) => ({ ...block, path })),
  );
}

export function nearestHeading({ headings }: Block): string {
  return headings.at(-1)?.text ?? '';
}
