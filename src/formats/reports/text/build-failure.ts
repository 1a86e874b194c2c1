import { loadFailure, type TestCase } from '../test-case.js';

/** How compilers and loaders open the message that keeps tests from being listed. */
const OPENINGS: readonly RegExp[] = [
  /^ImportError while loading conftest/,
  /^(?:ModuleNotFound|Import|Syntax|Indentation)Error: /,
  /^ {0,4}(?:Exception during run: )?(?:Error(?: \[\w+\])?|error): Cannot find (?:module|package) /,
  /^ {0,4}Exception during run: /,
  /^ {0,4}● Test suite failed to run/,
  /^(?:PHP )?(?:Fatal|Parse) error: /,
  /^An error occurred while loading /,
  /^\[ERROR\] \S{1,500}\.(?:java|kt|scala): ?[[(]\d/,
  /^e: \S{1,500}\.kts?:/,
  /^\S{1,500}\.(?:java|swift):\d+(?::\d+)?: error: (?!-\[|\w+\.test)/,
  /^\S{1,500}(?:\(\d+,\d+\):|:\d+:\d+ -) error [A-Z]{2}\d+: /,
  /^FAIL\t\S+ \[(?:build|setup) failed\]/,
  /^error: could not compile /,
];
const LINES_KEPT = 40;

/** The first compile or load error in any tool's console output. */
export function buildFailureIn(lines: readonly string[]): TestCase | undefined {
  const start = lines.findIndex((line) => OPENINGS.some((opening) => opening.test(line)));
  if (start === -1) return undefined;
  const detail = lines.slice(start, start + LINES_KEPT).join('\n');
  return { ...loadFailure('test run', { detail }), group: 'run' };
}
