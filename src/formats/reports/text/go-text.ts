import { casesOfPackage, GO_CRASH, GO_PACKAGE_END, GO_STATUSES, type GoTest } from '../go-test.js';
import { limitTests } from '../report-limits.js';
import { CUT_OFF, type TestCase, type TestReport } from '../test-case.js';

const SWITCH = /^=== (RUN|CONT|NAME|PAUSE) +(\S*)/;
const OUTCOME = /^ {0,80}--- (PASS|FAIL|SKIP): (\S+) \(/;
const BUILD_HEADING = /^# (\S+)/;
const COMPILER_MESSAGE = /^\S{1,500}\.go:\d+|^\t|^package /;

/** The console output of `go test`, with or without -v. A package is named after its tests. */
export function readGoText(lines: readonly string[]): TestReport | undefined {
  if (!lines.some((line) => GO_PACKAGE_END.test(line) || SWITCH.test(line))) return undefined;
  const builds = buildOutputIn(lines);
  const cases: TestCase[] = [];
  let start = 0;
  lines.forEach((line, index) => {
    const [, verdict, name, rest = ''] = GO_PACKAGE_END.exec(line) ?? [];
    if (name === undefined) return;
    const { tests, output } = testsIn(lines.slice(start, index));
    start = index + 1;
    // The package that does not build may be one that this one imports.
    const build = / \[\w+ failed\]/.test(rest)
      ? [...(builds.get(name) ?? builds.values().next().value ?? []), line]
      : undefined;
    const ranTests = verdict === 'ok  ' && !rest.includes('[no tests to run]');
    const failed = verdict === 'FAIL';
    for (const test of casesOfPackage({
      name,
      tests: build ? [] : tests,
      output: build ?? output,
      failed,
      ranTests,
    })) {
      limitTests(cases.push(test));
    }
  });
  const unfinished = testsIn(lines.slice(start)).tests.length > 0;
  return { cases, incomplete: unfinished ? CUT_OFF : undefined };
}

/** The compiler's messages, by package. */
export function buildOutputIn(lines: readonly string[]): Map<string, string[]> {
  const builds = new Map<string, string[]>();
  let current: string[] | undefined;
  for (const line of lines) {
    const name = BUILD_HEADING.exec(line)?.[1]?.replace(/_test$/, '');
    if (name !== undefined) builds.set(name, (current = builds.get(name) ?? []));
    else if (COMPILER_MESSAGE.test(line)) current?.push(line);
    else current = undefined;
  }
  return builds;
}

function testsIn(lines: readonly string[]): { tests: GoTest[]; output: string[] } {
  const tests: GoTest[] = [];
  const latest = new Map<string, GoTest>();
  const output: string[] = [];
  const begin = (name: string): GoTest => {
    const test = { name, output: [] };
    limitTests(tests.push(test));
    latest.set(name, test);
    return test;
  };
  let current = output;
  for (const line of lines) {
    const [, verb, switchedTo = ''] = SWITCH.exec(line) ?? [];
    const [, outcome, name = ''] = OUTCOME.exec(line) ?? [];
    if (verb !== undefined) {
      current = (verb === 'RUN' ? begin(switchedTo) : latest.get(switchedTo))?.output ?? output;
    } else if (outcome !== undefined) {
      const running = latest.get(name);
      const test = running && running.status === undefined ? running : begin(name);
      test.status = GO_STATUSES[outcome.toLowerCase()];
      current = test.output;
    } else {
      if (GO_CRASH.test(line) || line === 'PASS' || line === 'FAIL') current = output;
      current.push(line);
    }
  }
  return { tests, output };
}
