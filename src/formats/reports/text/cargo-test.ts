import { limitCounts } from '../report-limits.js';
import {
  CUT_OFF,
  failedCase,
  loadFailure,
  plainCase,
  type TestCase,
  type TestReport,
  unnamedCases,
} from '../test-case.js';
import { readCucumberRs } from './cucumber-rs.js';

/** The output of one test binary. */
interface Target {
  readonly suite: string;
  readonly file?: string;
  readonly lines: string[];
}

const RUNNING =
  /^ {1,12}Running (?:unittests )?(\S+\.rs) \((?:\S*[/\\])?([\w-]+)-[0-9a-f]+(?:\.exe)?\)/;
const DOC_TESTS = /^ {1,12}Doc-tests (\S+)/;
const STARTED = /^running (\d+) tests?$/;
const TEST_LINE = /^test (.{1,500}?)(?: - should panic| - compile(?: fail)?)? \.\.\. ?(.*)/;
const BLOCK = /^---- (.{1,500}) stdout ----$/;
const RESULT = /^test result: \w+\. (\d{1,6}) passed; (\d{1,6}) failed; (\d{1,6}) ignored/;
const PANIC = /^thread '(.{1,500}?)' (?:\(\d+\) )?(?:panicked at|has overflowed)/;
const ABORTED =
  /^ {2}process didn't exit successfully|has overflowed its stack|^error: test failed/;
const NOT_COMPILED =
  /^error: (?:could not compile|failed to run custom build command for) (`[^`]+`(?: \([^)]+\))?)/;
const COMPILER_ERROR = /^error(?:\[E\d+\])?: /;

/** The console output of `cargo test`, with standard error merged in. */
export function readCargoTest(lines: readonly string[]): TestReport | undefined {
  if (!lines.some((line) => STARTED.test(line) || RUNNING.test(line) || NOT_COMPILED.test(line))) {
    return undefined;
  }
  limitCounts(lines.flatMap((line) => RESULT.exec(line)?.slice(1) ?? []));
  const reports = targetsIn(lines).map(readTarget);
  return {
    cases: [...reports.flatMap(({ cases }) => cases), ...compileFailure(lines)],
    incomplete: reports.find(({ incomplete }) => incomplete)?.incomplete,
  };
}

// The names come on standard error and the results on standard output, so either may be ahead.
function targetsIn(lines: readonly string[]): Target[] {
  const targets: Target[] = [];
  let hasResult = false;
  for (const line of lines) {
    const [, file, binary] = RUNNING.exec(line) ?? [];
    const crate = DOC_TESTS.exec(line)?.[1];
    if (
      binary !== undefined ||
      crate !== undefined ||
      (STARTED.test(line) && (hasResult || targets.length === 0))
    ) {
      targets.push({ suite: binary ?? crate ?? '', file, lines: [] });
      hasResult = false;
    }
    hasResult ||= RESULT.test(line);
    targets.at(-1)?.lines.push(line);
  }
  return targets;
}

function readTarget({ suite, file, lines }: Target): TestReport {
  if (!lines.some((line) => STARTED.test(line))) {
    const scenarios = readCucumberRs(lines);
    const ended = scenarios.length === 0 || lines.includes('[Summary]');
    return { cases: scenarios, incomplete: ended ? undefined : CUT_OFF };
  }
  const { outcomes, details } = outcomesIn(lines);
  const named = [...outcomes].map(([title, outcome]): TestCase => {
    if (outcome !== 'FAILED') {
      return { ...plainCase(suite, title, outcome === 'ignored' ? 'skipped' : 'passed'), file };
    }
    const detail = details.get(title)?.join('\n') ?? '';
    return { ...failedCase(suite, title, { detail, language: 'rust' }), file };
  });
  const counts = lines.map((line) => RESULT.exec(line)).findLast(Boolean);
  if (counts) {
    const unnamed = (status: 'passed' | 'failed' | 'skipped', total = '0'): TestCase[] =>
      unnamedCases(
        suite,
        status,
        Number(total) - named.filter((test) => test.status === status).length,
      );
    const rest = [
      unnamed('passed', counts[1]),
      unnamed('failed', counts[2]),
      unnamed('skipped', counts[3]),
    ];
    return { cases: [...named, ...rest.flat()] };
  }
  const message = lines.find((line) => ABORTED.test(line));
  if (message === undefined) return { cases: named, incomplete: CUT_OFF };
  const title = PANIC.exec(message)?.[1] ?? 'test binary';
  const others = named.filter((test) => test.title !== title);
  return { cases: [...others, { ...failedCase(suite, title, { message, cause: 'crash' }), file }] };
}

function outcomesIn(lines: readonly string[]): {
  outcomes: Map<string, string>;
  details: Map<string, string[]>;
} {
  const outcomes = new Map<string, string>();
  const details = new Map<string, string[]>();
  let detail: string[] | undefined;
  let section: 'results' | 'successes' | 'failures' = 'results';
  for (const line of lines) {
    const [, title, rest = ''] = (section === 'results' ? TEST_LINE.exec(line) : null) ?? [];
    const block = BLOCK.exec(line)?.[1];
    // With --nocapture there are no blocks, and a panic names its test as the thread.
    const owner =
      block ?? (section === 'results' ? PANIC.exec(title ? rest : line)?.[1] : undefined);
    if (title !== undefined) outcomes.set(title, /^(?:FAILED|ignored)/.exec(rest)?.[0] ?? 'ok');
    if (owner !== undefined) {
      detail = block === undefined ? [title ? rest : line] : [];
      details.set(owner, detail);
      if (section === 'failures') outcomes.set(owner, 'FAILED');
    } else if (line === 'failures:' || line === 'successes:') {
      section = line === 'failures:' ? 'failures' : 'successes';
      detail = undefined;
    } else if (title !== undefined) detail = undefined;
    else if (detail) detail.push(line);
    else if (section === 'failures' && /^ {4}\S/.test(line) && outcomes.has(line.trim())) {
      outcomes.set(line.trim(), 'FAILED');
    }
  }
  return { outcomes, details };
}

/** One entry, since one target that does not compile keeps every test from running. */
function compileFailure(lines: readonly string[]): TestCase[] {
  const lastResult = lines.findLastIndex((line) => RESULT.test(line));
  const after = lines.slice(lastResult + 1);
  const target = after.map((line) => NOT_COMPILED.exec(line)?.[1]).find(Boolean);
  if (target === undefined) return [];
  const start = after.findIndex((line) => COMPILER_ERROR.test(line));
  const detail = after.slice(start, start + 40).join('\n');
  return [loadFailure(target.replaceAll('`', ''), { detail })];
}
