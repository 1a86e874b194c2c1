import {
  CUT_OFF,
  failureOf,
  type TestCase,
  type TestFailure,
  type TestReport,
} from '../test-case.js';
import { type Json, lineNumberOf, recordOf, stringOf } from './json-values.js';

const CAUGHT = /^The following (\w{1,100}) (?:object )?was thrown[^:]{0,300}:\n([^]{0,8000})/m;

/** The events of `dart test` and `flutter test` with the JSON reporter. */
export function readDartJson(events: readonly Json[]): TestReport | undefined {
  if (!events.some((event) => event.type === 'start' && 'protocolVersion' in event))
    return undefined;
  const files = new Map<unknown, string>();
  const tests = new Map<
    unknown,
    { test: Json; failures: TestFailure[]; done?: Json; caught?: string }
  >();
  for (const event of events) {
    const [suite, test] = [recordOf(event.suite), recordOf(event.test)];
    const running = tests.get(event.testID);
    if (event.type === 'suite') files.set(suite.id, stringOf(suite.path));
    else if (event.type === 'testStart') tests.set(test.id, { test, failures: [] });
    else if (running && event.type === 'testDone') running.done = event;
    else if (running && event.type === 'print' && CAUGHT.test(stringOf(event.message)))
      running.caught ??= stringOf(event.message);
    else if (running && event.type === 'error') {
      running.failures.push(
        caughtFailure(event, running.caught) ?? failureIn(event, stringOf(running.test.name)),
      );
    }
  }
  const cases = [...tests.values()].flatMap(({ test, failures, done }): TestCase[] => {
    if (failures.length === 0 && (!done || done.hidden === true)) return [];
    const failed = failures.length > 0 || done?.result !== 'success';
    const status = failed ? 'failed' : done.skipped === true ? 'skipped' : 'passed';
    const place = { file: files.get(test.suiteID), line: lineNumberOf(test.line) };
    return [{ suite: '', title: stringOf(test.name), ...place, status, failures }];
  });
  return { cases, incomplete: events.some(({ type }) => type === 'done') ? undefined : CUT_OFF };
}

/** A widget test only points to the log, where Flutter printed what it caught. */
function caughtFailure({ error }: Json, log = ''): TestFailure | undefined {
  const [, type, detail = ''] = CAUGHT.exec(log) ?? [];
  if (type === undefined || !stringOf(error).includes('See exception logs above')) return undefined;
  // "assertion" there is a check inside the framework or the code, not the test's.
  const cause = type === 'TestFailure' ? 'assertion' : type === 'assertion' ? 'crash' : undefined;
  return failureOf({ type, message: detail.trim(), detail, cause });
}

function failureIn(event: Json, name: string): TestFailure {
  return failureOf({
    message: stringOf(event.error),
    detail: stringOf(event.stackTrace),
    cause: event.isFailure === true ? 'assertion' : undefined,
    stage: name.startsWith('loading ') ? 'load' : undefined,
  });
}
