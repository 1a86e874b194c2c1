import type { TestCase } from './test-case.js';

/** Vitest calls the tests behind a failed hook skipped, and lists their group or file as failed. */
export function withHookFailures(cases: readonly TestCase[]): readonly TestCase[] {
  if (!cases.some(({ status }) => status === 'skipped')) return cases;
  const keyOf = ({ suite, file }: TestCase, title: string): string =>
    `${suite || (file ?? '')}\n${title}`;
  const failed = new Map(
    cases
      .filter(({ status }) => status === 'failed')
      .map((test) => [keyOf(test, test.title), test]),
  );
  if (failed.size === 0) return cases;
  const replaced = new Set<TestCase>();
  const settled = cases.map((test): TestCase => {
    if (test.status !== 'skipped' || test.group) return test;
    const steps = test.title.split(' > ');
    const groups = steps.map((_, depth) => steps.slice(0, depth).join(' > ') || test.suite);
    const hook = groups.map((group) => failed.get(keyOf(test, group))).findLast(Boolean);
    if (!hook) return test;
    replaced.add(hook);
    return {
      ...test,
      status: 'failed',
      failures: hook.failures.map((one) => ({ ...one, stage: 'setup' })),
    };
  });
  return settled.filter((test) => !replaced.has(test));
}
