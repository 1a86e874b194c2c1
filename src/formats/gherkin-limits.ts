import { LimitExceeded } from './limits.js';

const MAX_LINES = 200_000;
// The parser looks ahead over such a run in quadratic time, and each scenario inherits its tags.
const MAX_TAG_RUN = 2_000;
// The parser trims a table cell in time quadratic in the length of a run of blanks.
const LONG_BLANK_RUN = /(?<![^\S\n]|\u0085)(?:[^\S\n]|\u0085){200,}/g;

/** The text in a form that parses in linear time. Throws if there is none. */
export function withinLimits(text: string): string {
  const lines = text.split('\n', MAX_LINES + 1);
  if (lines.length > MAX_LINES) throw new LimitExceeded(`it has more than ${MAX_LINES} lines`);
  let run = 0;
  for (const line of lines) {
    const [first = '#'] = line.trimStart();
    if (first === '@') run += line.split('@', MAX_TAG_RUN + 2).length - 1;
    else run = run > 0 && first === '#' ? run + 1 : 0;
    if (run > MAX_TAG_RUN) {
      throw new LimitExceeded(`more than ${MAX_TAG_RUN} tags and comments stand in a row`);
    }
  }
  return text.replace(LONG_BLANK_RUN, ' ');
}
