import { failedCase, plainCase, type TestCase, type TestReport } from '../test-case.js';
import { countIn, withCounted } from './console-counts.js';

const PASSING = /^ {2}\d{1,9} passing \([\d.]{1,12}\w{1,2}\)$/;
const COUNT = /^ {2}\d{1,9} (?:passing|pending|failing)\b/;
const LISTED = /^((?: {2}){1,100})(?:([✔✓√-]|\d{1,6}\)) )?(\S.*)$/;
const BEFORE_OUTER_GROUP = /^(?:$| {2}(?:[✔✓√-]|\d{1,6}\)) )/;
const DURATION = / \(\d{1,9}ms\)$/;
const FAILURE = /^ {2}\d{1,6}\) \S/;
const HOOK = /"(?:before|after) (?:all|each)" hook|^Uncaught error outside/;

/** Mocha's console. Its default reporter names every test, and the others those that fail. */
export function readMochaText(lines: readonly string[]): TestReport | undefined {
  if (!lines.some((line) => PASSING.test(line))) return undefined;
  const counts = lines.filter((line) => COUNT.test(line));
  const cases: TestCase[] = [];
  const groups: string[] = [];
  let failuresLeft = 0;
  let numbered = 0;
  lines.forEach((line, index) => {
    // The list numbers its failures too, and the longer of the two counts holds.
    if (COUNT.test(line))
      failuresLeft = countIn([line], 'failing') && Math.max(numbered, countIn([line], 'failing'));
    else if (failuresLeft > 0) {
      if (FAILURE.test(line) && lines[index - 1] === '') {
        cases.push(failureAt(lines, index));
        if (--failuresLeft === 0) numbered = 0;
      }
    } else {
      const [, indent = '', mark, text] = LISTED.exec(line) ?? [];
      const depth = indent.length / 2 - 1;
      if (text === undefined || depth > groups.length) return;
      // What a test prints is seldom indented and placed as a group is.
      if (mark === undefined) {
        if (depth > 0 || BEFORE_OUTER_GROUP.test(lines[index - 1] ?? ''))
          groups.splice(depth, Infinity, text);
      } else if (mark === `${numbered + 1})`) numbered++;
      else if (!mark.endsWith(')')) {
        const title = [...groups.slice(0, depth), text.replace(DURATION, '')].join(' ');
        cases.push(plainCase('', title, mark === '-' ? 'skipped' : 'passed'));
      }
    }
  });
  return withCounted(cases, {
    passed: countIn(counts, 'passing'),
    skipped: countIn(counts, 'pending'),
    failed: countIn(counts, 'failing'),
  });
}

const MOST_LINES = 400;

/** The title runs over one line for each group, down to a colon. */
function failureAt(lines: readonly string[], start: number): TestCase {
  const rest = lines.slice(start, start + MOST_LINES);
  const next = rest.findIndex(
    (line, index) => index > 0 && FAILURE.test(line) && rest[index - 1] === '',
  );
  const block = next === -1 ? rest : rest.slice(0, next);
  const titled = block.findIndex((line) => line.endsWith(':')) + 1;
  const parts = block.slice(0, titled).map((line) => line.trim());
  const title = parts
    .join(' ')
    .replace(/^\d+\) /, '')
    .slice(0, -1);
  const stage = HOOK.test(title) ? 'setup' : undefined;
  return failedCase('', title, { detail: block.slice(titled).join('\n').trim(), stage });
}
