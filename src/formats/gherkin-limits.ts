import type { SyntaxProblem } from './data.js';

const MAX_LINES = 200_000;
// The parser looks ahead over such a run in quadratic time, and each scenario inherits its tags.
const MAX_TAG_RUN = 2_000;
// The parser trims a table cell in time quadratic in the length of a run of blanks.
const LONG_ROW = 500;
const BLANKS = /[\s\u0085]+/g;

/** The text in a form that parses in linear time, or the limit that it is past. */
export function withinLimits(text: string): string | SyntaxProblem {
  const lines = text.split('\n', MAX_LINES + 1);
  if (lines.length > MAX_LINES) {
    return { line: 1, problem: `it is past the limit of ${MAX_LINES} lines` };
  }
  let run = 0;
  for (const [index, line] of lines.entries()) {
    const first = line.trimStart().charAt(0);
    if (first === '@') run += line.split('@', MAX_TAG_RUN + 2).length - 1;
    else run = run > 0 && (first === '#' || first === '') ? run + 1 : 0;
    if (run > MAX_TAG_RUN) {
      return {
        line: index + 1,
        problem: `it is past the limit of ${MAX_TAG_RUN} tags and comments in a row`,
      };
    }
    if (first === '|' && line.length > LONG_ROW) lines[index] = line.replace(BLANKS, ' ');
  }
  return lines.join('\n');
}
