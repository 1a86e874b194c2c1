import type { SyntaxProblem } from '../data/data.js';

const MAX_LINES = 200_000;
// The parser looks ahead over such a run in quadratic time.
const MAX_TAG_RUN = 2_000;
// Each scenario may inherit all the tags of a run.
const MAX_TAGS_TIMES_LINES = 4_000_000;
// The parser trims a table cell in time quadratic in the length of a run of blanks.
const LONG_ROW = 500;
const BLANKS = /[\s\u0085]+/g;

/** The text in a form that parses in linear time, or the limit that it is past. */
export function withinLimits(text: string): string | SyntaxProblem {
  const lines = text.split('\n', MAX_LINES + 1);
  if (lines.length > MAX_LINES) {
    return { line: 1, problem: `it is past the limit of ${MAX_LINES} lines` };
  }
  let [run, tags] = [0, 0];
  for (const [index, line] of lines.entries()) {
    const first = line.trimStart().charAt(0);
    const own = first === '@' ? line.split('@', MAX_TAG_RUN + 2).length - 1 : 0;
    const continues = run > 0 && (first === '#' || first === '');
    [run, tags] = own > 0 || continues ? [run + Math.max(own, 1), tags + own] : [0, 0];
    if (run > MAX_TAG_RUN) {
      return {
        line: index + 1,
        problem: `it is past the limit of ${MAX_TAG_RUN} tags and comments in a row`,
      };
    }
    if (tags * lines.length > MAX_TAGS_TIMES_LINES) {
      const problem = `its ${tags} tags in a row are past the limit for a file of ${lines.length} lines`;
      return { line: index + 1, problem };
    }
    if (first === '|' && line.length > LONG_ROW) lines[index] = line.replace(BLANKS, ' ');
  }
  return lines.join('\n');
}
