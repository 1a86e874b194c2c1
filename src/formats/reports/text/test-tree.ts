import {
  failureOf,
  NO_FAILURES,
  strayError,
  type TestCase,
  type TestFailure,
  type TestStatus,
} from '../test-case.js';

const LATE_ERROR =
  /^[#ℹ] (?:Error|Warning): .{0,1000} generated asynchronous activity after the test ended/;

/** A test or a group in output that lists each parent after its subtests, as node:test does. */
export interface TreeNode extends Pick<TestCase, 'title' | 'file' | 'line'> {
  readonly depth: number;
  readonly status: TestStatus;
  /** Its own error. A parent that only has failing subtests has none. */
  readonly failure?: TestFailure;
  /** Its parent ended, or failed in a hook, before it ran. */
  readonly isCancelled?: boolean;
  readonly isGroup?: boolean;
}

export function casesOfTree(nodes: readonly TreeNode[]): TestCase[] {
  const cases: { node: TreeNode; test: TestCase }[] = [];
  const parents: TreeNode[] = [];
  const explaining = new Set<TreeNode>();
  for (const [index, node] of [...nodes.entries()].reverse()) {
    while ((parents.at(-1)?.depth ?? -1) >= node.depth) parents.pop();
    const isParent = (nodes[index - 1]?.depth ?? 0) > node.depth;
    const cause = node.isCancelled
      ? parents.findLast((each) => each.failure && !each.isCancelled)
      : undefined;
    if (cause) explaining.add(cause);
    const isListed = isParent
      ? (node.failure !== undefined || isUnexplained(nodes, index)) && !cause
      : !(node.isGroup && node.status === 'passed');
    if (isListed) {
      const { title, file, line, status } = node;
      const failure = cause?.failure ? { ...cause.failure, stage: 'setup' as const } : node.failure;
      const failures = status === 'failed' ? [failure ?? failureOf({})] : NO_FAILURES;
      const suite = parents.map((parent) => parent.title).join(' › ');
      cases.push({ node, test: { suite, title, file, line, status, failures } });
    }
    parents.push(node);
  }
  return cases.reverse().flatMap(({ node, test }) => (explaining.has(node) ? [] : test));
}

/** Whether a parent failed though none of its subtests did. */
function isUnexplained(nodes: readonly TreeNode[], parent: number): boolean {
  const { status, depth = 0 } = nodes[parent] ?? {};
  if (status !== 'failed') return false;
  for (let at = parent - 1; (nodes[at]?.depth ?? 0) > depth; at--)
    if (nodes[at]?.status === 'failed') return false;
  return true;
}

/** node:test only remarks on an error that a test caused after it had ended. */
export function lateErrorsIn(lines: readonly string[]): TestCase[] {
  const late = lines.find((line) => LATE_ERROR.test(line));
  return late === undefined ? [] : [strayError(late.slice(2))];
}
