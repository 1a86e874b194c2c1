import { groupBy } from '../../../collections.js';
import { withHookFailures } from '../hook-failures.js';
import { failureOf, plainCase, strayError, type TestCase, type TestReport } from '../test-case.js';
import { countIn, withCounted } from './console-counts.js';

const FILES = /^ {1,4}Test Files {2}\S/;
const TESTS = /^ {1,9}Tests {2}\S/;
const LISTED = /^ ([✓↓□]) {1,2}(?:\S{1,80} {1,2})??(\S{1,500}\.\w{1,6})(?::\d+(?::\d+)?)? > (.+)$/;
/** What follows a title: its duration, heap, retries or note. */
const REMARKS = / \d{1,9}ms(?: [(\d].{0,60})?$/;
const FAILED =
  /^ FAIL {2,3}(?:\S{1,80} {1,2})??(\S{1,500}\.\w{1,6})(?::\d+(?::\d+)?)?(?: > (.+)| \[ .{1,500} \])?$/;
const RULE = '⎯';
const UNHANDLED = /^⎯{1,200} (?:Unhandled (?:Rejection|Error)|Uncaught Exception|Startup Error) ⎯/;

/** Vitest's console, from its default or its verbose reporter. */
export function readVitestText(lines: readonly string[]): TestReport | undefined {
  if (!lines.some((line) => FILES.test(line))) return undefined;
  const totals = lines.filter((line) => TESTS.test(line));
  const listed = lines.flatMap((line) => {
    const [, mark, file, title = ''] = LISTED.exec(line) ?? [];
    if (file === undefined) return [];
    return {
      ...plainCase(file, title.replace(REMARKS, ''), mark === '✓' ? 'passed' : 'skipped'),
      file,
    };
  });
  const { cases } = withCounted([...listed, ...failuresIn(lines)], {
    passed: countIn(totals, 'passed'),
    skipped: countIn(totals, 'skipped', 'todo'),
    failed: countIn(totals, 'failed'),
  });
  return { cases: [...withHookFailures(cases), ...unhandledIn(lines)] };
}

/** The errors that belong to no test. No report file of Vitest's holds them. */
export function unhandledIn(lines: readonly string[]): TestCase[] {
  const start = lines.findIndex((line) => UNHANDLED.test(line));
  return start === -1 ? [] : [strayError(bodyAt(lines, start + 1))];
}

/** The files and groups that failed in a hook or did not load. Older report files leave them out. */
export function failedSuitesIn(lines: readonly string[]): TestCase[] {
  return failuresIn(lines).filter(({ failures }) => failures[0]?.stage !== undefined);
}

function failuresIn(lines: readonly string[]): TestCase[] {
  let isSuite = false;
  let shared = '';
  const found = lines.flatMap((line, index) => {
    if (line.startsWith(RULE) && line.includes(' Failed ')) isSuite = line.includes('Suites');
    const [, file, title] = FAILED.exec(line) ?? [];
    if (file === undefined) return [];
    // Tests that fail alike are listed above one error.
    if (!FAILED.test(lines[index - 1] ?? '')) shared = bodyAt(lines, index);
    const stage = title === undefined ? 'load' : isSuite ? 'setup' : undefined;
    return { file, title: title ?? file, failure: failureOf({ detail: shared, stage }) };
  });
  return [...groupBy(found, ({ file, title }) => `${file} ${title}`).values()].flatMap((own) => {
    const [{ file, title } = { file: '', title: '' }] = own;
    const failures = own.map(({ failure }) => failure);
    return { suite: title === file ? '' : file, title, file, status: 'failed', failures };
  });
}

function bodyAt(lines: readonly string[], start: number): string {
  const body: string[] = [];
  for (let at = start; at < lines.length && !lines[at]?.startsWith(RULE); at++)
    if (!FAILED.test(lines[at] ?? '')) body.push(lines[at] ?? '');
  return body.join('\n').trim();
}
