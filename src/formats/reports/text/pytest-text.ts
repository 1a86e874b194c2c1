import { groupBy } from '../../../collections.js';
import { limitCounts } from '../report-limits.js';
import {
  CUT_OFF,
  failureOf,
  loadFailure,
  strayError,
  type TestCase,
  type TestFailure,
  type TestReport,
  type TestStatus,
  unnamedCases,
} from '../test-case.js';

/** One traceback, under the name that its heading gives. */
interface Block {
  readonly name: string;
  readonly stage: TestFailure['stage'];
  readonly lines: string[];
}

const ENDED_EARLY = /^!{1,200} ((?:_pytest\.outcomes\.)?Exit\b.{0,500}) !{1,200}$/;
const STARTED = /^={1,200} test session starts =/;
const SUMMARY =
  /^(?:={1,200} )?((?:\d+ [a-z ]{1,30}, ){0,12}\d+ [a-z ]{1,30}|no tests ran) in [\d.]+(?:s| seconds)\b/;
const SECTION = /^={1,200} (.{1,200}?) ={1,200}$/;
const HEADING =
  /^_{1,200} (ERROR collecting |ERROR at \w+ of )?([^\s_].{0,1000}?|_\w.{0,1000}?) _{1,200}$/;
const CAPTURED = /^-{1,200} (?:Captured|generated) /;
const OUTCOME = 'PASSED|FAILED|ERROR|SKIPPED|XFAIL|XPASS';
const NODE_ID = String.raw`[^:\[]{1,500}::[^\s\[]{1,500}(?:\[.{0,1000}?\])?`;
const VERBOSE_LINE = new RegExp(`^(?<id>${NODE_ID}) (?<outcome>${OUTCOME})\\b`);
const SUMMARY_LINE = new RegExp(
  `^(?:\\[gw\\d+\\] \\[.{4}\\] )?(?<outcome>${OUTCOME}) (?<id>${NODE_ID})(?: - (?<reason>.*)| ?$)`,
);
const STATUSES: Readonly<Record<string, TestStatus>> = {
  PASSED: 'passed',
  XPASS: 'passed',
  SKIPPED: 'skipped',
  XFAIL: 'skipped',
};

/** pytest's console output, at any verbosity. */
export function readPytestText(lines: readonly string[]): TestReport | undefined {
  const summary = lines.map((line) => SUMMARY.exec(line)?.[1]).findLast(Boolean);
  if (summary === undefined && !lines.some((line) => STARTED.test(line))) return undefined;
  const { blocks, listed } = partsOf(lines);
  const unclaimed = groupBy(blocks, ({ name }) => name);
  const named = [...listed].map(([id, { status, reason }]): TestCase => {
    const [file = '', ...rest] = id.split('::');
    const place = { suite: file, title: rest.join('::'), file };
    if (status !== 'failed') return { ...place, status, failures: [] };
    const heading = place.title.replace(/^[^[]*/, (names) => names.replaceAll('::', '.'));
    const block = unclaimed.get(heading)?.shift();
    return {
      ...place,
      status,
      failures: [block ? failureIn(block) : failureOf({ message: reason })],
    };
  });
  const failedTitles = new Set(named.map(({ title }) => title.replaceAll('::', '.')));
  const rest = [...unclaimed.values()].flat().flatMap((block): TestCase[] => {
    if (block.stage === 'load') return [loadFailure(block.name, failureIn(block), block.name)];
    const title = failedTitles.has(block.name) ? `${block.name} (second error)` : block.name;
    return [{ suite: '', title, status: 'failed', failures: [failureIn(block)] }];
  });
  const cases = [...named, ...rest];
  if (summary === undefined) return { cases, incomplete: CUT_OFF };
  limitCounts(summary.match(/\b\d+(?= (?:x?passed|skipped|x?failed|error))/g) ?? []);
  const unnamed = (status: TestStatus, words: RegExp): TestCase[] => {
    const counted = [...summary.matchAll(words)].reduce(
      (sum, [, amount]) => sum + Number(amount),
      0,
    );
    return unnamedCases(
      '',
      status,
      counted - cases.filter((test) => test.status === status).length,
    );
  };
  return {
    cases: [
      ...cases,
      ...unnamed('passed', /\b(\d{1,6}) x?passed/g),
      ...unnamed('skipped', /\b(\d{1,6}) (?:skipped|xfailed)/g),
      ...unnamed('failed', /\b(\d{1,6}) (?:failed|error)/g),
    ],
    incomplete: lines.some((line) => /^!+ KeyboardInterrupt/.test(line)) ? CUT_OFF : undefined,
  };
}

function partsOf(lines: readonly string[]): {
  blocks: Block[];
  listed: Map<string, { status: TestStatus; reason: string }>;
} {
  const blocks: Block[] = [];
  const listed = new Map<string, { status: TestStatus; reason: string }>();
  let section = 'test session starts';
  let traceback: string[] | undefined;
  for (const line of lines) {
    const title = SECTION.exec(line)?.[1];
    if (title !== undefined) [section, traceback] = [title, undefined];
    else if (section === 'FAILURES' || section === 'ERRORS') {
      const [, prefix, name] = HEADING.exec(line) ?? [];
      if (name !== undefined) {
        const stage = prefix?.includes('collecting') ? 'load' : prefix ? 'setup' : undefined;
        blocks.push({ name, stage, lines: (traceback = []) });
      } else if (CAPTURED.test(line)) traceback = undefined;
      else traceback?.push(line);
    } else if (section === 'test session starts' || section === 'short test summary info') {
      const {
        id,
        outcome = '',
        reason = '',
      } = (SUMMARY_LINE.exec(line) ?? VERBOSE_LINE.exec(line))?.groups ?? {};
      if (id !== undefined) listed.set(id, { status: STATUSES[outcome] ?? 'failed', reason });
    }
  }
  return { blocks, listed };
}

function failureIn({ lines, stage }: Block): TestFailure {
  return failureOf({ detail: lines.join('\n'), stage });
}

/** pytest prints its usual summary after a test has ended the run, and only then says so. */
export function pytestExitIn(lines: readonly string[]): TestCase[] {
  const said = lines.map((line) => ENDED_EARLY.exec(line)?.[1]).find(Boolean);
  return said === undefined ? [] : [strayError(said)];
}
