import { memoize } from '../../collections.js';
import { wordsIn } from '../../formats/prose/words.js';
import type { Decision } from '../decisions/decisions.js';
import { sentencesOf } from '../decisions/statement.js';

/** Longer statements are never alike word for word, and are costly to compare. */
const MAX_LENGTH = 400;
const CITATION = /,? per DISCUSS\b[^.]{0,20}| \((?:DISCUSS |ADR-|D)[A-Z-]{0,6}\d{1,4}\)/g;
const ABOUT_THE_WAVES = /\b(?:DISCUSS|DESIGN|DEVOPS|ADR)\b/;
const LIMITS = /\b(?:appl(?:y|ies)|only|except)\b/i;
const CONTRAST = /,? (?:(?<=, )not|rather than|instead of) ([^,;.()]{1,80})\.?$/;

export interface Stated {
  /** All that the decision affirms. Any further word could narrow it, so none is left out. */
  readonly text: string;
  /** What it turns down by name. */
  readonly rejected: readonly string[];
}

export const statedBy = memoize(
  ({ text, rejected, standing, source }: Decision): Stated | undefined => {
    if (standing !== 'firm' || text.length > MAX_LENGTH) return undefined;
    // A rationale is not compared, so one that limits the decision leaves its reach unknown.
    if (LIMITS.test(source) && !LIMITS.test(text)) return undefined;
    const own = sentencesOf(text.replace(CITATION, '').replaceAll('`', ''))
      .filter((sentence, index) => index === 0 || !ABOUT_THE_WAVES.test(sentence))
      .join(' ');
    const contrast = CONTRAST.exec(own);
    return {
      text: own.slice(0, contrast?.index),
      rejected: [...rejected, ...(contrast?.slice(1) ?? [])],
    };
  },
);

/** Decisions are compared only where this is the same. */
export function scopeOf({ scope }: Decision): string {
  return wordsIn(scope.join(' ')).join(' ');
}
