import { type Json, lineNumberOf, recordOf, stringOf } from '../json/json-values.js';
import { limitTests } from '../report-limits.js';
import {
  CUT_OFF,
  failureOf,
  plainCase,
  type TestCase,
  type TestFailure,
  type TestReport,
} from '../test-case.js';
import { diagnosticsIn } from './tap-diagnostics.js';

interface Point {
  readonly depth: number;
  readonly ok: boolean;
  readonly text: string;
  /** The comments before it, which hold a file's load error. */
  readonly before: readonly string[];
  readonly block: string[];
  /** The comments that follow it. */
  readonly after: string[];
}

const VERSION = /^TAP version \d+/;
const PLAN = /^1\.\.(\d+)/;
const POINT = /^( {0,400})(not )?ok(?: \d+)?(?: -)?(?: (.*))?$/;
const DIRECTIVE = /(?<!\\)# ?(?:SKIP|TODO)/i;
const OWN_FAILURE = /failureType: '(?!subtestsFailed)/;
const SCRIPT_FILE = /\.[cm]?[jt]sx?$/;
const LOCATION = /^(.{1,1000}):(\d+):\d+$/;

/** The Test Anything Protocol, with the nested subtests and YAML blocks of node:test. */
export function readTap(lines: readonly string[]): TestReport | undefined {
  const plans = lines.flatMap((line) => PLAN.exec(line)?.[1] ?? []);
  const hasVersion = lines.some((line) => VERSION.test(line));
  const points = hasVersion || plans.length > 0 ? pointsIn(lines) : [];
  if (!hasVersion && points.length === 0) return undefined;
  const planned = plans.reduce((sum, plan) => sum + Number(plan), 0);
  const ended =
    plans.length > 0 &&
    points.filter(({ depth }) => depth === 0).length >= planned &&
    !lines.some((line) => line.startsWith('Bail out!'));
  return { cases: casesOf(points), incomplete: ended ? undefined : CUT_OFF };
}

function pointsIn(lines: readonly string[]): Point[] {
  const points: Point[] = [];
  let comments: string[] = [];
  let blockEnd: string | undefined;
  for (const line of lines) {
    const last = points.at(-1);
    if (blockEnd !== undefined) {
      if (line.trimEnd() === blockEnd) blockEnd = undefined;
      else last?.block.push(line);
      continue;
    }
    const [, indent, not, text = ''] = POINT.exec(line) ?? [];
    if (indent !== undefined) {
      const before = comments;
      comments = [];
      const ok = not === undefined;
      limitTests(
        points.push({ depth: indent.length, ok, text, before, block: [], after: comments }),
      );
    } else if (last && line.trim() === '---') blockEnd = line.trimEnd().replace('---', '...');
    else if (/^ {0,400}#(?! Subtest)/.test(line)) comments.push(line.trimStart().slice(2));
  }
  return points;
}

// A parent's line follows those of its subtests, so the points are read backwards.
function casesOf(points: readonly Point[]): TestCase[] {
  const cases: TestCase[] = [];
  const parents: Point[] = [];
  for (let index = points.length - 1; index >= 0; index--) {
    const point = points[index];
    if (!point) continue;
    while ((parents.at(-1)?.depth ?? -1) >= point.depth) parents.pop();
    const isParent = (points[index - 1]?.depth ?? 0) > point.depth;
    const failsItself = !point.ok && point.block.some((line) => OWN_FAILURE.test(line));
    const isEmptySuite = point.ok && point.block.some((line) => line.trim() === "type: 'suite'");
    if (isParent ? failsItself : !isEmptySuite) cases.push(caseOf(point, parents));
    parents.push(point);
  }
  return cases.reverse();
}

function caseOf(point: Point, parents: readonly Point[]): TestCase {
  const [suite, title] = [parents.map(titleOf).join(' › '), titleOf(point)];
  if (DIRECTIVE.test(point.text)) return plainCase(suite, title, 'skipped');
  if (point.ok) return plainCase(suite, title, 'passed');
  // Without YAML, as in Perl and Bats, the comments that follow a failure explain it.
  const facts: Json =
    point.block.length > 0
      ? diagnosticsIn(point.block)
      : { message: point.after.join('\n'), operator: 'ok' };
  // The parent's own entry says why it cancelled its subtests.
  if (facts.failureType === 'cancelledByParent' && parents.length > 0) {
    return plainCase(suite, title, 'skipped');
  }
  const [, file, line] = LOCATION.exec(stringOf(facts.location)) ?? [];
  const failures = [failureIn(facts, point)];
  return { suite, title, file, line: lineNumberOf(line), status: 'failed', failures };
}

function failureIn(facts: Json, point: Point): TestFailure {
  if ('exitCode' in facts && SCRIPT_FILE.test(titleOf(point))) {
    return failureOf({ detail: point.before.join('\n'), stage: 'load' });
  }
  const error = recordOf(facts.error);
  const compares = ['operator', 'compare'].some((key) => key in facts && facts[key] !== 'error');
  return failureOf({
    type: stringOf(facts.name ?? error.name ?? facts.type).replace(/^(?:test|suite)$/, ''),
    message: stringOf(facts.error) || stringOf(error.message ?? facts.message),
    detail: stringOf(facts.stack ?? facts.at),
    cause: compares || facts.code === 'ERR_ASSERTION' ? 'assertion' : undefined,
    stage: facts.failureType === 'hookFailed' ? 'setup' : undefined,
  });
}

function titleOf({ text }: Point): string {
  if (!text.includes('#')) return text.trim();
  return (text.split(/(?<!\\)#/)[0] ?? '').replaceAll('\\#', '#').trim();
}
