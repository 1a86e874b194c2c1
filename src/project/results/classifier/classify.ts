import { failureOf, type TestCase, type TestFailure } from '../../../formats/reports/test-case.js';
import { withoutColour } from '../../../formats/reports/text/colour.js';
import type { TestsSettings } from '../../../formats/settings/tests.js';
import { excerpt } from '../../../wording.js';
import { roleOf } from '../../code/file-roles.js';
import type { ClassifiedTest } from '../classified-test.js';
import { framesIn } from './frames.js';
import type { SourceIndex } from './source-index.js';
import { testFileFinder } from './test-file.js';
import { outweighs, verdictOf } from './verdict.js';

interface Place {
  readonly path: string;
  readonly line: number;
  /** No frame stands between this one and the error. */
  readonly isInnermost: boolean;
}

const ABSOLUTE_FILE = /^(?:[A-Za-z]:)?[/\\].{1,1000}\.\w{1,8}$/;
const MOST_FAILURES = 20;

export function classifier(
  index: SourceIndex,
  settings: TestsSettings,
): (test: TestCase) => ClassifiedTest {
  const fileOf = testFileFinder(index);
  return (test) => {
    const name = nameOf(test, index);
    // node:test lists a file that reports no tests as one test, named after it.
    const isFile = test.suite === '' && index.isFile(name);
    const file = isFile ? name : fileOf(test);
    const isWhole = isFile || test.failures[0]?.stage === 'load';
    const listed: ClassifiedTest = {
      name,
      class: test.status === 'passed' ? 'green' : 'skipped',
      cause: null,
      path: file ?? null,
      line: file === undefined ? null : (test.line ?? null),
      file,
      group: test.group ?? (isWhole ? 'file' : undefined),
    };
    if (test.status === 'failed') return withVerdict(listed, test, index, settings);
    return test.flaky === true ? { ...listed, flaky: true } : listed;
  };
}

function withVerdict(
  listed: ClassifiedTest,
  test: TestCase,
  index: SourceIndex,
  settings: TestsSettings,
): ClassifiedTest {
  const failures =
    test.failures.length > 0 ? test.failures.slice(0, MOST_FAILURES) : [failureOf({})];
  const judged = failures.map(plainFailure).map((failure) => {
    const places = placesOf(failure, index, listed.file ?? test.suite);
    const [nearest] = places;
    const raisedInScaffold = (): boolean =>
      nearest?.isInnermost === true &&
      roleOf(nearest.path) !== 'test' &&
      index.isScaffold(nearest.path);
    return { places, verdict: verdictOf(failure, { settings, raisedInScaffold }) };
  });
  const { places, verdict } = judged.reduce((first, next) =>
    outweighs(next.verdict, first.verdict) ? next : first,
  );
  const { path, line } = places[0] ?? listed;
  return {
    name: listed.name,
    class: verdict.class,
    cause: verdict.cause,
    path,
    line,
    headline: excerpt(verdict.headline, 300),
    file: listed.file ?? places.findLast((place) => roleOf(place.path) === 'test')?.path,
    group: listed.group,
  };
}

function plainFailure(failure: TestFailure): TestFailure {
  return {
    ...failure,
    message: withoutColour(failure.message),
    detail: withoutColour(failure.detail),
  };
}

function placesOf({ message, detail }: TestFailure, index: SourceIndex, hint: string): Place[] {
  const places: Place[] = [];
  framesIn(detail || message).forEach((frame, depth) => {
    const path = index.fileOf(frame, hint);
    if (path !== undefined) places.push({ path, line: frame.line, isInnermost: depth === 0 });
  });
  return places;
}

/** The same wherever the tests ran. */
function nameOf({ suite, title }: TestCase, index: SourceIndex): string {
  return suite === ''
    ? portable(title, index)
    : `${portable(suite, index)} › ${portable(title, index)}`;
}

function portable(text: string, index: SourceIndex): string {
  if (!text.includes('/') && !text.includes('\\')) return text;
  const name = text.split(/[/\\]/).at(-1) ?? '';
  const isFile = ABSOLUTE_FILE.test(text) && !name.includes(' ');
  return isFile ? (index.find(text) ?? name) : text.replaceAll(`${index.root}/`, '');
}
