import { type Block, parseMarkdown } from '../../../formats/markdown.js';
import type { Feature } from '../../../project/features.js';
import { isDelta, type Wave, waveFolderOf, waveTexts } from '../../../project/waves.js';

export interface PlacedBlock extends Block {
  readonly path: string;
}

const LOOSE_DOCUMENT = /^(?:acceptance\/)?[^/]+\.md$/;

/**
 * What a wave's documents say, code aside, and the documents that lie outside any wave. Only files
 * in which `clue` occurs are parsed.
 */
export function blocksOf(feature: Feature, wave: Wave, clue: RegExp): PlacedBlock[] {
  const { project, files, folder } = feature;
  const hasClue = (path: string): boolean => clue.test(project.snapshot.peek(path) ?? '');
  const loose = files
    .filter((path) => LOOSE_DOCUMENT.test(path.slice(folder.length + 1)))
    .filter((path) => !isDelta(path) && !waveFolderOf(feature, path) && hasClue(path))
    .map((path) => ({ path, blocks: project.parse(path, parseMarkdown) ?? [] }));
  return [...waveTexts(feature, wave, hasClue), ...loose].flatMap(({ path, blocks }) =>
    blocks.filter(({ kind }) => kind !== 'code').map((block) => ({ ...block, path })),
  );
}

export function nearestHeading({ headings }: Block): string {
  return headings.at(-1)?.text ?? '';
}

export function codeSpansIn(text: string): string[] {
  return Array.from(text.matchAll(/`([^`\n]{1,80})`/g), ([, span = '']) => span);
}
