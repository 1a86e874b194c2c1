import { unique } from '../../../collections.js';
import { titleKey } from '../../../formats/code/titles.js';
import type { Change } from '../../change.js';
import { declaredTests, mayDeclareTests } from '../../code/declared-tests.js';
import { editsBy, type StepWork } from '../../commits/step-work.js';
import type { ClassifiedTest } from '../classified-test.js';
import { editsInlineTests, freshTests } from './fresh-tests.js';
import type { PlacedTest } from './result-index.js';
import { type Comparison, INLINE_TESTS } from './test-proofs.js';
import { versionsAroundEdits } from './versions.js';

/** The results that speak for one step. */
export interface StepTests {
  /** Those of the scenario that the roadmap names. */
  readonly scenario: readonly ClassifiedTest[];
  /** Those of the tests that the step's commits add or enable. */
  readonly fresh: readonly ClassifiedTest[];
  /** Those of every test in the step's test files, or in files that its commits edit. */
  readonly nearby: readonly ClassifiedTest[];
  /** Why some test of the step is beyond this proof. */
  readonly unseen: string | undefined;
}

const SCENARIO_SEPARATOR = / \| |; |, | \/ | \+ /;
const MIN_TITLE_LENGTH = 12;

export function testsOfStep(change: Change, comparison: Comparison, work: StepWork): StepTests {
  const { head } = change;
  const edits = editsBy(change, work.commits).filter(({ path }) => mayDeclareTests(path));
  const versions = versionsAroundEdits(change, edits);
  const declaredIn = (paths: readonly string[]): PlacedTest[] =>
    unique(paths).flatMap((path) =>
      head.snapshot.peek(path) === undefined
        ? []
        : (head.parse(path, declaredTests) ?? []).map((test) => ({ ...test, path })),
    );
  const listed = declaredIn(work.step?.testFiles ?? []);
  const nearby = [...listed, ...declaredIn(edits.map(({ path }) => path))];
  const fresh = freshTests(versions).filter(({ path }) => head.snapshot.has(path));

  const written = work.step?.scenarioName ?? '';
  const named = namedBy(written, nearby);
  const scenario =
    named.length > 0
      ? comparison.resultsOf(named)
      : [written, ...written.split(' | ')].flatMap((title) => comparison.index.titled(title));
  const expected = [...named, ...fresh, ...(named.length + scenario.length > 0 ? [] : listed)];
  const ran = new Set(
    expected.filter((test) => comparison.resultsOf([test]).length > 0).map(({ path }) => path),
  );
  const absent = expected.find(({ path }) => !ran.has(path));
  const notRun = absent && `the test command reports no result for its tests in ${absent.path}`;
  return {
    scenario: unique(scenario),
    fresh: unique(comparison.resultsOf(fresh)),
    nearby: unique(comparison.resultsOf(nearby)),
    unseen: versions.some(editsInlineTests) ? INLINE_TESTS : notRun,
  };
}

/** A roadmap names one test, several, a group of them, or a title with a remark around it. */
function namedBy(written: string, declared: readonly PlacedTest[]): PlacedTest[] {
  const whole = titleKey(written);
  if (whole === '') return [];
  const parts = new Set([whole, ...written.split(SCENARIO_SEPARATOR).map(titleKey)]);
  const exact = declared.filter(({ title, groups }) =>
    [title, title.replace(/^test/i, ''), ...groups].some((each) => parts.has(titleKey(each))),
  );
  if (exact.length > 0) return exact;
  return declared.filter(({ title }) => {
    const key = titleKey(title);
    const [short, long] = key.length < whole.length ? [key, whole] : [whole, key];
    return short.length >= MIN_TITLE_LENGTH && long.includes(short);
  });
}
