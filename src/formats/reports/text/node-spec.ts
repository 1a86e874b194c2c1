import { groupBy } from '../../../collections.js';
import { lineNumberOf } from '../json/json-values.js';
import { failureOf, type TestReport, unlistedFailures } from '../test-case.js';
import { dedented } from './console-counts.js';
import { casesOfTree, lateErrorsIn, type TreeNode } from './test-tree.js';

const SUMMARY = /^ℹ tests \d+$/;
const FAILED_COUNT = /^ℹ fail (\d{1,9})$/;
const LINE = /^((?: {2}){0,100})([▶✔✖﹣⚠]) (.+)$/;
const ENDING = /( \([\d.]{1,24}ms\))?( # .{0,500})?$/;
const PLACE = /^test at (.{1,1000}):(\d+):\d+$/;
const RECAP = '✖ failing tests:';
const SCRIPT_FILE = /\.[cm]?[jt]sx?$/;
const MOST_LINES = 400;

type Recapped = Pick<TreeNode, 'title' | 'file' | 'line'> & { readonly error: string };

/** The spec reporter of node:test, which is its default from Node 23 on. */
export function readNodeSpec(lines: readonly string[]): TestReport | undefined {
  if (!lines.some((line) => SUMMARY.test(line))) return undefined;
  const nodes: TreeNode[] = [];
  const recapped: Recapped[] = [];
  const before = new Map<TreeNode, string>();
  const open: number[] = [];
  let [isRecap, last] = [false, 0];
  lines.forEach((line, index) => {
    const [, indent = '', mark, text = ''] = LINE.exec(line) ?? [];
    if (mark === undefined) return;
    const [ending = '', took, directive] = ENDING.exec(text) ?? [];
    const [title, depth] = [text.slice(0, text.length - ending.length), indent.length];
    const [, file, at] = PLACE.exec(lines[index - 1] ?? '') ?? [];
    isRecap = line === RECAP || (isRecap && (file !== undefined || mark === '✖'));
    if (line === RECAP) return;
    if (isRecap)
      recapped.push({ title, file, line: lineNumberOf(at), error: errorBelow(lines, index) });
    else if (mark === '▶' && took === undefined) open.push(depth);
    else {
      const isGroup = open.at(-1) === depth;
      if (isGroup) open.pop();
      const status =
        directive !== undefined || '﹣⚠'.includes(mark)
          ? 'skipped'
          : mark === '✖'
            ? 'failed'
            : 'passed';
      const node = { depth, title, status, isGroup } as const;
      nodes.push(node);
      before.set(
        node,
        status === 'failed'
          ? lines.slice(Math.max(last, index - MOST_LINES), index).join('\n')
          : '',
      );
    }
    last = index + 1;
  });
  const cases = casesOfTree(withErrors(nodes, recapped, before));
  const counted = lines.reduce((sum, line) => sum + Number(FAILED_COUNT.exec(line)?.[1] ?? 0), 0);
  return {
    cases: [
      ...cases,
      ...lateErrorsIn(lines),
      ...unlistedFailures(counted - nodes.filter(({ status }) => status === 'failed').length),
    ],
  };
}

/** The recap lists the errors in the order of the tree, less the parents that have none of their own. */
function withErrors(
  nodes: readonly TreeNode[],
  recapped: readonly Recapped[],
  before: ReadonlyMap<TreeNode, string>,
): TreeNode[] {
  const byTitle = groupBy(recapped.toReversed(), ({ title }) => title);
  return nodes.map((node) => {
    const told = node.status === 'failed' ? byTitle.get(node.title)?.pop() : undefined;
    if (!told) return node;
    const { error, file, line } = told;
    const said = /^'(.*)'$/.exec(error)?.[1];
    const failure =
      said === 'test failed' && SCRIPT_FILE.test(node.title)
        ? failureOf({ detail: before.get(node), stage: 'load' })
        : failureOf({ detail: said ?? error, stage: node.isGroup ? 'setup' : undefined });
    return { ...node, file, line, failure, isCancelled: said?.includes('before its parent') };
  });
}

function errorBelow(lines: readonly string[], index: number): string {
  const rest = lines.slice(index + 1, index + MOST_LINES);
  const end = rest.findIndex((line) => /^\S/.test(line));
  return dedented(end === -1 ? rest : rest.slice(0, end));
}
