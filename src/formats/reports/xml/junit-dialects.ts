import { withoutParents } from '../go-test.js';
import { withHookFailures } from '../hook-failures.js';
import {
  failureOf,
  NO_FAILURES,
  runCrash,
  type TestCase,
  type TestFailure,
  type TestStatus,
} from '../test-case.js';
import type { Attributes } from './xml.js';

// What each runner means by the same few JUnit elements.

export interface JunitCase {
  readonly attributes: Attributes;
  readonly errors: TestFailure[];
  /** The kind of skip, where the report names one. */
  skipped: boolean | string;
  flaky: boolean;
  /** What a failed or skipped test printed. */
  output: string;
}

type Place = Pick<TestCase, 'suite' | 'title' | 'file' | 'line'>;

const NOT_RUN = /^(?:skipped|disabled|ignored|notrun|untested)$/i;
const FAILED = /^(?:fail|failed|failure|error|errored)$/i;
const SCRIPT_FILE = /(?:^\S{1,500}|\.(?:test|spec))\.[cm]?[jt]sx?$/;
const JEST_LOAD_FAILURE = 'Test suite failed to run';
const STEP_RESULT = /\.\.(?:\. )?(undefined|pending|ambiguous)(?: in [\d.]+s)?$/m;
const PENDING_TYPE = /^pending$|\bPending(?:Step)?(?:Exception|Error)?$/;
const GO_OUTPUT = /^\s{0,40}(?:=== RUN|--- FAIL:) /;
const GO_PACKAGE_FAILURE = /^(?:TestMain|\[(?:build|setup) failed\])$/;
const NEXTEST_FAILURE = /^test (?:failure|abort|timeout)/;
const JVM_CLASS_HOOK = /^(?:initializationError|classMethod)$/;
const CUCUMBER_RS_UNDEFINED = /^ {1,12}Step skipped: /m;
const UNDEFINED_STEP = failureOf({ message: 'A step is undefined', cause: 'undefined-step' });

export function settleCase(read: JunitCase, place: Place, isGo: boolean): TestCase {
  const { suite, title, file, line } = place;
  // pytest leaves this for the test in which the run was ended.
  if (
    Object.keys(read.attributes).every((key) => key === 'time') &&
    read.errors.length === 0 &&
    read.skipped === false
  )
    return runCrash('The run ended inside a test without a name');
  const failures = failuresOf(read, place, isGo);
  const status = statusOf(read, failures);
  // jest-junit repeats the title as the class, and node:test calls every class "test".
  const named = suite === title || suite === 'test' || suite === JEST_LOAD_FAILURE ? '' : suite;
  return {
    suite: named,
    title,
    file: file ?? (suite === title && SCRIPT_FILE.test(title) ? title : undefined),
    line,
    status,
    failures: status === 'failed' ? failures : NO_FAILURES,
    flaky: read.flaky,
  };
}

function statusOf(read: JunitCase, failures: readonly TestFailure[]): TestStatus {
  const { status } = read.attributes;
  // node:test reports a todo that fails as both skipped and failed.
  if (read.skipped === 'todo') return 'skipped';
  const [first] = failures;
  if (first) {
    const isPending =
      PENDING_TYPE.test(first.type) || stepResultOf(first, read.output) === 'pending';
    return isPending ? 'pending' : 'failed';
  }
  if (read.skipped !== false) return 'skipped';
  if (status === undefined) return 'passed';
  if (NOT_RUN.test(status)) return 'skipped';
  return FAILED.test(status) ? 'failed' : 'passed';
}

function failuresOf(
  { errors, output }: JunitCase,
  place: Place,
  isGo: boolean,
): readonly TestFailure[] {
  if (errors.length === 0)
    return output !== '' && CUCUMBER_RS_UNDEFINED.test(output) ? [UNDEFINED_STEP] : NO_FAILURES;
  // godog lists each step after the failed one as an error.
  const real = errors.filter((failure) => failure.type !== 'skipped');
  return real.map((failure): TestFailure => {
    const { type, message, detail } = failure;
    if (isLoadFailure(failure, place)) return failureOf({ detail, stage: 'load' });
    if (message === 'test failed' && SCRIPT_FILE.test(place.title)) {
      return failureOf({ message: 'The file failed outside its tests', stage: 'load' });
    }
    if (JVM_CLASS_HOOK.test(place.title)) return { ...failure, stage: 'setup' };
    if (isGo || GO_OUTPUT.test(detail)) {
      const stage = GO_PACKAGE_FAILURE.test(place.title) ? 'load' : undefined;
      return failureOf({ detail, language: 'go', stage });
    }
    if (NEXTEST_FAILURE.test(type)) return nextestFailure(failure, output);
    if (type === 'Step Panicked') return { ...failure, type: '', language: 'rust' };
    const stepResult = type === 'undefined' ? type : stepResultOf(failure, output);
    if (stepResult === 'undefined' || stepResult === 'ambiguous') {
      const said = message.startsWith('Step ') ? message : 'A step';
      return failureOf({ message: `${said} is ${stepResult}`, detail, cause: 'undefined-step' });
    }
    if (type === '' && detail === '' && message.startsWith('Step ')) {
      return failureOf({ message: message.slice(message.indexOf(': ') + 1), language: 'go' });
    }
    const inSetup = type === 'hookFailed' || /^(?:failed on \w+ with|HOOK-ERROR)/.test(message);
    return inSetup ? { ...failure, stage: 'setup' } : failure;
  });
}

function isLoadFailure({ message, detail }: TestFailure, { suite }: Place): boolean {
  return (
    message === 'collection failure' ||
    suite === JEST_LOAD_FAILURE ||
    detail.slice(0, 80).includes(`● ${JEST_LOAD_FAILURE}`)
  );
}

/** Cucumber leaves the failure empty and behave says "None"; the list of steps tells why. */
function stepResultOf({ type, message, detail }: TestFailure, output: string): string | undefined {
  if (type === 'NoneType' || detail.trimStart().startsWith('Failing step:')) {
    return STEP_RESULT.exec(detail)?.[1];
  }
  return type + message + detail.trim() === '' ? STEP_RESULT.exec(output)?.[1] : undefined;
}

function nextestFailure({ type, message, detail }: TestFailure, output: string): TestFailure {
  const panic = [detail, output].find((text) => text.includes('panicked at'));
  const said = panic ?? [message, detail, output].join('\n');
  if (type.startsWith('test failure')) return failureOf({ detail: said, language: 'rust' });
  const cause = type.startsWith('test timeout') ? 'timeout' : 'crash';
  return failureOf({ message: type, detail: said, cause });
}

/** What shows only when a suite's cases are seen together. */
export function settleSuite(cases: readonly TestCase[], isGo: boolean): readonly TestCase[] {
  if (isGo || cases.some(({ failures }) => failures[0]?.language === 'go')) {
    return withoutParents(cases);
  }
  const [first] = cases;
  if (first?.status !== 'failed' || cases.some(({ title }) => title !== first.title))
    return withHookFailures(cases);
  // jest-junit lists a file that does not load twice; Vitest, as a test named after the file.
  const isLoad = first.failures[0]?.stage === 'load' || first.file === first.title;
  if (!isLoad) return cases;
  return [{ ...first, failures: first.failures.map((one) => ({ ...one, stage: 'load' })) }];
}
