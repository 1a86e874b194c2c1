import { failureOf, type TestCase, type TestFailure } from '../test-case.js';

export interface StepResult {
  /** In lower case; empty for a step that never ran. */
  readonly status: string;
  readonly text: string;
  readonly isHook: boolean;
  readonly error: Partial<TestFailure>;
}

const HARMLESS = new Set(['passed', 'skipped', 'untested', '']);

/** A scenario's outcome: that of its first step or hook that went wrong. */
export function outcomeOf(steps: readonly StepResult[]): Pick<TestCase, 'status' | 'failures'> {
  const wrong = steps.filter(({ status }) => !HARMLESS.has(status));
  const first = wrong.find(({ status }) => !status.startsWith('pending'));
  if (!first) {
    if (wrong.length > 0) return { status: 'pending', failures: [] };
    const own = steps.filter(({ isHook }) => !isHook);
    const passed = own.length > 0 && own.every(({ status }) => status === 'passed');
    return { status: passed ? 'passed' : 'skipped', failures: [] };
  }
  const { status, text, isHook, error } = first;
  const failure =
    status === 'undefined' || status === 'ambiguous'
      ? failureOf({ message: `Step "${text}" is ${status}`, cause: 'undefined-step' })
      : failureOf({ ...error, stage: isHook ? 'setup' : undefined });
  return { status: 'failed', failures: [failure] };
}
