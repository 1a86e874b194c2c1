import { type Block, plainText } from '../formats/markdown.js';
import type { Feature } from './features.js';
import { type Wave, waveTexts } from './waves.js';

export interface Decision {
  readonly wave: Wave;
  readonly path: string;
  readonly line: number;
  readonly endLine: number;
  /** What was decided, without its rationale and rejected alternatives. */
  readonly text: string;
}

const DECISION_FILE = /\/(?:wave-decisions|feature-delta|findings)\.md$/;
const NOT_DECIDED = /reject|alternative|out of scope|deferred|open question|risk|upstream|future/i;
const ASIDE = /\b(?:rejected|alternatives?|rationale|because|instead of|rather than)\b|, not\b/i;

export function decisionsOf(feature: Feature, wave: Wave): Decision[] {
  return waveTexts(feature, wave, (path) => DECISION_FILE.test(path)).flatMap(({ path, blocks }) =>
    blocks.filter(isDecision).map(({ text, line, endLine }) => {
      const decided = plainText(text).split(ASIDE)[0] ?? '';
      return { wave, path, line, endLine, text: decided.trim() };
    }),
  );
}

function isDecision({ kind, quoted, depth, headings }: Block): boolean {
  return (
    (kind === 'item' || kind === 'row') &&
    !quoted &&
    depth <= 1 &&
    headings.some(({ text }) => /decision|constraint/i.test(text)) &&
    !headings.some(({ text, level }) => level > 1 && NOT_DECIDED.test(text))
  );
}
