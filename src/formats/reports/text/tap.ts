import { type Json, lineNumberOf, recordOf, stringOf } from '../json/json-values.js';
import { limitTests } from '../report-limits.js';
import {
  CUT_OFF,
  failureOf,
  type TestFailure,
  type TestReport,
  unlistedFailures,
} from '../test-case.js';
import { diagnosticsIn } from './tap-diagnostics.js';
import { casesOfTree, lateErrorsIn, type TreeNode } from './test-tree.js';

interface Point {
  readonly depth: number;
  readonly ok: boolean;
  /** How many subtests their plan announced. */
  readonly subplan: number | undefined;
  readonly text: string;
  /** The comments before it, which hold a file's load error. */
  readonly before: readonly string[];
  readonly block: string[];
  /** The comments that follow it. */
  readonly after: string[];
}

const VERSION = /^TAP version \d+/;
const PLAN = /^1\.\.(\d+)/;
const SUBPLAN = /^ {1,400}1\.\.\d{1,9}$/;
const FAILED_COUNT = /^# fail {1,2}(\d{1,9})$/;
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
  const ran = points.filter(({ depth }) => depth === 0).length;
  const isCutOff =
    plans.length === 0 || ran < planned || lines.some((line) => line.startsWith('Bail out!'));
  const counted = lines.reduce((sum, line) => sum + Number(FAILED_COUNT.exec(line)?.[1] ?? 0), 0);
  const unlisted = unlistedFailures(counted - points.filter(({ ok }) => !ok).length);
  const disagrees =
    ran > planned ||
    points.some(
      ({ subplan }, index) => subplan !== undefined && subplan !== subtestsOf(points, index),
    );
  return {
    cases: [
      ...casesOfTree(points.map((point, index) => nodeOf(point, points[index - 1]))),
      ...unlisted,
      ...lateErrorsIn(lines),
    ],
    incomplete: isCutOff
      ? CUT_OFF
      : disagrees
        ? 'holds another number of tests than its plan says'
        : undefined,
  };
}

function subtestsOf(points: readonly Point[], parent: number): number {
  const depths: number[] = [];
  for (let at = parent - 1; (points[at]?.depth ?? 0) > (points[parent]?.depth ?? 0); at--)
    depths.push(points[at]?.depth ?? 0);
  return depths.filter((depth) => depth === depths[0]).length;
}

function pointsIn(lines: readonly string[]): Point[] {
  const points: Point[] = [];
  let comments: string[] = [];
  let blockEnd: string | undefined;
  const subplans: { depth: number; planned: number }[] = [];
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
      const subplan =
        (subplans.at(-1)?.depth ?? 0) > indent.length ? subplans.pop()?.planned : undefined;
      limitTests(
        points.push({
          depth: indent.length,
          ok,
          subplan,
          text,
          before,
          block: [],
          after: comments,
        }),
      );
    } else if (SUBPLAN.test(line)) {
      subplans.push({ depth: line.search(/\S/), planned: Number(line.split('..')[1]) });
    } else if (last && line.trim() === '---') blockEnd = line.trimEnd().replace('---', '...');
    else if (/^ {0,400}#(?! Subtest)/.test(line)) comments.push(line.trimStart().slice(2));
  }
  return points;
}

function nodeOf(point: Point, previous: Point | undefined): TreeNode {
  const node = { depth: point.depth, title: titleOf(point) };
  if (DIRECTIVE.test(point.text)) return { ...node, status: 'skipped' };
  const isGroup = point.block.some((line) => line.trim() === "type: 'suite'");
  if (point.ok) return { ...node, status: 'passed', isGroup };
  const isParent = (previous?.depth ?? 0) > point.depth;
  const onlyHoldsFailures = isParent && !point.block.some((line) => OWN_FAILURE.test(line));
  if (onlyHoldsFailures) return { ...node, status: 'failed' };
  // Without YAML, as in Perl and Bats, the comments that follow a failure explain it.
  const facts: Json =
    point.block.length > 0
      ? diagnosticsIn(point.block)
      : { message: point.after.join('\n'), operator: 'ok' };
  const [, file, line] = LOCATION.exec(stringOf(facts.location)) ?? [];
  return {
    ...node,
    status: 'failed',
    file,
    line: lineNumberOf(line),
    failure: failureIn(facts, point),
    isCancelled: facts.failureType === 'cancelledByParent',
  };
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
