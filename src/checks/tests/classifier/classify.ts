import { withoutColour } from '../../../formats/reports/colour.js';
import { failureOf, type TestCase, type TestFailure } from '../../../formats/reports/test-case.js';
import type { TestsSettings } from '../../../formats/settings/tests.js';
import { roleOf } from '../../../project/file-roles.js';
import { excerpt } from '../../../wording.js';
import type { ClassifiedTest } from '../evidence.js';
import { framesIn } from './frames.js';
import type { SourceIndex } from './source-index.js';
import { testFileFinder } from './test-file.js';
import { type Verdict, verdictOf } from './verdict.js';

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
    const declaredIn = fileOf(test);
    const name = nameOf(test, index);
    const ownPlace = {
      path: declaredIn ?? null,
      line: declaredIn === undefined ? null : (test.line ?? null),
    };
    if (test.status !== 'failed') {
      const { path, line } = ownPlace;
      const flaky = test.flaky === true ? true : undefined;
      const testClass = test.status === 'passed' ? 'green' : 'skipped';
      return { name, class: testClass, cause: null, path, line, file: declaredIn, flaky };
    }
    const failures =
      test.failures.length > 0 ? test.failures.slice(0, MOST_FAILURES) : [failureOf({})];
    const judged = failures.map(plainFailure).map((failure) => {
      const places = placesOf(failure, index, declaredIn ?? test.suite);
      const raisedInScaffold = (): boolean =>
        places[0]?.isInnermost === true &&
        roleOf(places[0].path) !== 'test' &&
        index.isScaffold(places[0].path);
      return { places, ...verdictOf(failure, { settings, raisedInScaffold }) };
    });
    const { places, class: testClass, cause, headline } = decisive(judged);
    const { path, line } = places[0] ?? ownPlace;
    const file = declaredIn ?? places.findLast((place) => roleOf(place.path) === 'test')?.path;
    return { name, class: testClass, cause, path, line, headline: excerpt(headline, 300), file };
  };
}

/** A scaffold explains whatever follows it. After a soft assertion, a crash still ends the test. */
function decisive<Judged extends Verdict>(verdicts: readonly Judged[]): Judged {
  return verdicts.reduce((first, next) =>
    next.class === 'broken' && (first.cause === 'assertion' || first.cause === 'unknown')
      ? next
      : first,
  );
}

function plainFailure(failure: TestFailure): TestFailure {
  return {
    ...failure,
    message: withoutColour(failure.message),
    detail: withoutColour(failure.detail),
  };
}

function placesOf({ message, detail }: TestFailure, index: SourceIndex, hint: string): Place[] {
  return [...framesIn(detail || message)].flatMap(({ file, line, inferred }, depth) => {
    const path = inferred ? index.infer(file, hint) : index.find(file, hint);
    return path === undefined ? [] : [{ path, line, isInnermost: depth === 0 }];
  });
}

/** The same wherever the tests ran. */
function nameOf({ suite, title }: TestCase, index: SourceIndex): string {
  const portable = (text: string): string => {
    if (!text.includes('/') && !text.includes('\\')) return text;
    if (!ABSOLUTE_FILE.test(text) || /\s/.test(text.slice(text.lastIndexOf('/')))) {
      return text.replaceAll(`${index.root}/`, '');
    }
    return index.find(text) ?? text.split(/[/\\]/).at(-1) ?? text;
  };
  return suite === '' ? portable(title) : `${portable(suite)} › ${portable(title)}`;
}
