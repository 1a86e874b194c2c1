import { groupBy } from '../../../collections.js';
import {
  CUT_OFF,
  failedCase,
  type TestCase,
  type TestFailure,
  type TestReport,
} from '../test-case.js';
import { outcomeOf, type StepResult } from './cucumber-steps.js';
import { type Json, lineNumberOf, recordOf, recordsOf, stringOf } from './json-values.js';

/** Cucumber's stream of messages. Of a scenario that was retried, the last attempt counts. */
export function readCucumberMessages(events: readonly Json[]): TestReport | undefined {
  const all = (kind: string): Json[] => recordsOf(events.map((event) => event[kind]));
  const byId = (records: Json[]): Map<unknown, Json> =>
    new Map(records.map((one) => [one.id, one]));
  if (!all('meta').some((meta) => 'protocolVersion' in meta) && all('pickle').length === 0) {
    return undefined;
  }
  const pickles = byId(all('pickle'));
  const testCases = byId(all('testCase'));
  const testSteps = byId(all('testCase').flatMap((test) => recordsOf(test.testSteps)));
  const pickleSteps = byId(all('pickle').flatMap((pickle) => recordsOf(pickle.steps)));
  const features = new Map(all('gherkinDocument').map(({ uri, feature }) => [uri, feature]));
  const finished = groupBy(all('testStepFinished'), (step) => step.testCaseStartedId);
  const attempts = new Map(all('testCaseStarted').map((start) => [start.testCaseId, start]));

  const stepOf = ({ testStepId, testStepResult }: Json): StepResult => {
    const { pickleStepId, hookId } = testSteps.get(testStepId) ?? {};
    return {
      status: stringOf(recordOf(testStepResult).status).toLowerCase(),
      text: stringOf(pickleSteps.get(pickleStepId)?.text),
      isHook: hookId !== undefined,
      error: errorIn(recordOf(testStepResult)),
    };
  };
  const scenarios = [...attempts].map(([id, start]): TestCase => {
    const pickle = pickles.get(testCases.get(id)?.pickleId) ?? {};
    const outcome = outcomeOf((finished.get(start.id) ?? []).map(stepOf));
    return {
      suite: stringOf(recordOf(features.get(pickle.uri)).name),
      title: stringOf(pickle.name),
      file: stringOf(pickle.uri) || undefined,
      line: lineNumberOf(recordOf(pickle.location).line),
      flaky: outcome.status === 'passed' && Number(start.attempt) > 0,
      ...outcome,
    };
  });
  const unparsed = all('parseError').map(({ source, message }) => {
    const file = stringOf(recordOf(source).uri);
    const failure = { type: 'SyntaxError', message: stringOf(message), stage: 'load' } as const;
    return { ...failedCase('', file, failure), file };
  });
  const aroundRun = [
    ...all('testRunHookFinished').map(({ result }) => recordOf(result)),
    ...all('testRunFinished'),
  ]
    .filter((result) => 'exception' in result)
    .slice(0, 1)
    .map((result) => failedCase('', 'test run', { ...errorIn(result), stage: 'setup' }));
  const ended = all('testRunFinished').length + unparsed.length > 0;
  return {
    cases: [...scenarios, ...unparsed, ...aroundRun],
    incomplete: ended ? undefined : CUT_OFF,
  };
}

function errorIn(result: Json): Partial<TestFailure> {
  const exception = recordOf(result.exception);
  return {
    type: stringOf(exception.type),
    message: stringOf(exception.message),
    detail: stringOf(result.message) || stringOf(exception.stackTrace),
  };
}
