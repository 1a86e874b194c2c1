import { groupBy } from '../../../collections.js';
import { failureOf, loadFailure, plainCase, type TestCase, type TestReport } from '../test-case.js';
import { countIn, dedented, withCounted } from './console-counts.js';

const SUITES = /^Test Suites: .{0,200}\d total$/;
const TESTS = /^Tests: .{0,200}\d total$/;
const FILE = /^ ?(?:PASS|FAIL) {1,3}(?:\S.{0,80}? )??(\S{1,500}\.\w{1,6})(?: \([^()]{1,60}\))?$/;
const LISTED = /^( {2,200})(?:([✓√✕×]|○ skipped|✎ todo) )?(\S.*)$/;
const DURATION = / \([\d.]{1,12} ?m?s\)$/;
const FAILURE = /^ {2}● (.+)$/;
const FILE_FAILED = 'Test suite failed to run';

interface FileOutput {
  readonly file: string;
  readonly lines: string[];
}

/** Jest's console, with or without --verbose. */
export function readJestText(lines: readonly string[]): TestReport | undefined {
  if (!lines.some((line) => SUITES.test(line))) return undefined;
  const totals = lines.filter((line) => TESTS.test(line));
  return withCounted(filesIn(lines).flatMap(casesOfFile), {
    passed: countIn(totals, 'passed'),
    skipped: countIn(totals, 'skipped', 'todo'),
    failed: countIn(totals, 'failed'),
  });
}

/** Console output in which Jest's part is no longer recognized, for when its JSON is at hand. */
export function withoutJestSummary(output: string): string {
  return output.replaceAll('Test Suites: ', '');
}

function filesIn(lines: readonly string[]): FileOutput[] {
  const files: FileOutput[] = [];
  let current: FileOutput | undefined;
  let isRecap = false;
  for (const line of lines) {
    const file = FILE.exec(line)?.[1];
    if (line === 'Summary of all failing tests' || SUITES.test(line)) {
      [current, isRecap] = [undefined, !SUITES.test(line)];
    } else if (file !== undefined && !isRecap) files.push((current = { file, lines: [] }));
    else current?.lines.push(line);
  }
  return files;
}

function casesOfFile({ file, lines }: FileOutput): TestCase[] {
  const starts = lines.flatMap((line, index) => (FAILURE.test(line) ? index : []));
  const blocks = starts.map((start, index) => ({
    title: (lines[start] ?? '').slice('  ● '.length).replaceAll(' › ', ' '),
    detail: dedented(lines.slice(start + 1, starts[index + 1])),
  }));
  const listed = listedIn(lines.slice(0, starts[0]), file);
  const failed = [...groupBy(blocks, ({ title }) => title)].flatMap(
    ([title, own]): TestCase | [] => {
      if (title === 'Console') return [];
      if (title === FILE_FAILED) return loadFailure(file, { detail: own[0]?.detail }, file);
      const failures = own.map(({ detail }) => failureOf({ detail }));
      return { suite: '', title, file, status: 'failed', failures };
    },
  );
  return [...listed, ...failed];
}

/** The tests that did not fail, from the tree that opens a file's output. */
function listedIn(lines: readonly string[], file: string): TestCase[] {
  const groups: string[] = [];
  const end = lines.findIndex((line) => line.trim() === '');
  return lines.slice(0, end === -1 ? undefined : end).flatMap((line) => {
    const [, indent = '', mark, text] = LISTED.exec(line) ?? [];
    if (text === undefined) return [];
    groups.splice(indent.length / 2 - 1, Infinity, ...(mark === undefined ? [text] : []));
    if (mark === undefined || '✕×'.includes(mark)) return [];
    const title = [...groups, text.replace(DURATION, '')].join(' ');
    return { ...plainCase('', title, '✓√'.includes(mark) ? 'passed' : 'skipped'), file };
  });
}
