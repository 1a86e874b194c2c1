import { groupBy, sole } from '../../../collections.js';
import { titleKey } from '../../../formats/code/titles.js';
import { excerpt } from '../../../wording.js';
import type { Change } from '../../change.js';
import { declaredTests, mayDeclareTests } from '../../code/declared-tests.js';
import { type ClassifiedTest, hasFailed } from '../classified-test.js';
import { Doubts } from './doubts.js';
import type { BaseRun, TestProof, Verdict } from './evidence.js';
import { editsInlineTests, freshTests } from './fresh-tests.js';
import { type PlacedTest, ResultIndex } from './result-index.js';
import { versionsAroundChange } from './versions.js';

export const INLINE_TESTS =
  'its tests live in a production file, and went back to the base with it';

export function inconclusive(reason: string): Verdict {
  return { result: 'inconclusive', reason };
}

/** Sets the head's results beside those from the base's code. */
export class Comparison {
  readonly index: ResultIndex;
  /** The results of the tests that the change adds or enables. */
  readonly fresh: readonly ClassifiedTest[];
  /** Those that pass now and failed themselves before, whether or not the change touches them. */
  readonly turned: readonly ClassifiedTest[];
  /** Files, packages or the whole run, where they failed in the copy before listing any test. */
  private readonly loadFailures: readonly ClassifiedTest[];
  private readonly doubts: Doubts;
  private readonly atHead: Map<string, ClassifiedTest[]>;
  private readonly atBase: Map<string, ClassifiedTest[]>;
  private readonly places = new Map<ClassifiedTest, PlacedTest>();
  private readonly inlineFiles: ReadonlySet<string>;

  constructor(
    change: Change,
    tests: readonly ClassifiedTest[],
    private readonly run: BaseRun,
  ) {
    this.index = new ResultIndex(change.head, tests);
    this.doubts = new Doubts(change, run);
    this.atHead = groupBy(tests, ({ name }) => name);
    this.atBase = groupBy(run.tests, ({ name }) => name);
    this.loadFailures = run.tests.filter((test) => hasFailed(test) && !this.atHead.has(test.name));
    const files = versionsAroundChange(change, mayDeclareTests);
    this.inlineFiles = new Set(files.filter(editsInlineTests).map(({ path }) => path));
    for (const { path, after } of files)
      this.resultsOf(declaredTests(after, path).map((test) => ({ ...test, path })));
    this.fresh = this.resultsOf(freshTests(files));
    this.turned = tests.filter((test) => {
      const before = this.twinOf(test);
      return test.class === 'green' && before !== undefined && hasFailed(before);
    });
  }

  /** Also notes where each result's test is declared. */
  resultsOf(declared: readonly PlacedTest[]): ClassifiedTest[] {
    return declared.flatMap((place) => {
      const results = this.index.declaredBy(place);
      for (const result of results) if (!this.places.has(result)) this.places.set(result, place);
      return results;
    });
  }

  /** Whether something failed to load in the copy that holds none of these tests. */
  hasLoadFailureBeside(tests: readonly ClassifiedTest[]): boolean {
    const met = new Set(tests.map((test) => this.loadFailureOf(test)));
    return this.loadFailures.some((failure) => !met.has(failure));
  }

  proofOf(test: ClassifiedTest): TestProof {
    const place = this.places.get(test);
    const file = this.fileOf(test);
    const before = this.twinOf(test) ?? this.loadFailureOf(test);
    return {
      name: test.name,
      ...this.verdictOn(test, before, file),
      before: before?.class ?? null,
      after: test.class,
      path: place?.path ?? test.path,
      line: place?.line ?? test.line,
    };
  }

  private verdictOn(test: ClassifiedTest, before?: ClassifiedTest, file?: string): Verdict {
    if (test.class !== 'green')
      return inconclusive(`it is ${test.class.toUpperCase()} at the head`);
    if (file !== undefined && this.inlineFiles.has(file)) return inconclusive(INLINE_TESTS);
    if (!before || before.class === 'skipped')
      return inconclusive("it did not run over the base's code");
    const doubt = hasFailed(before)
      ? this.doubts.aboutFailure(before, file)
      : this.doubts.aboutPass(file);
    if (doubt !== undefined) return inconclusive(doubt);
    if (before.class === 'green') return { result: 'never-red', reason: null };
    const isOwnRed = before.class === 'red' && before.name === test.name;
    return {
      result: isOwnRed ? 'proved' : 'proved-weakly',
      reason: excerpt(before.headline ?? ''),
    };
  }

  /** The same test in the copy. Namesakes are told apart by their files, or else by their order. */
  private twinOf(test: ClassifiedTest): ClassifiedTest | undefined {
    const [now = [], before = []] = [this.atHead.get(test.name), this.atBase.get(test.name)];
    const inSameFile = before.filter(({ file }) => file !== undefined && file === test.file);
    return (
      sole(inSameFile) ?? (now.length === before.length ? before[now.indexOf(test)] : undefined)
    );
  }

  private fileOf(test: ClassifiedTest): string | undefined {
    return this.places.get(test)?.path ?? test.file;
  }

  private loadFailureOf(test: ClassifiedTest): ClassifiedTest | undefined {
    const file = this.fileOf(test);
    const covers = (failure: ClassifiedTest): boolean =>
      (file !== undefined && [failure.file, failure.path].includes(file)) ||
      (file !== undefined && failure.name.endsWith(file)) ||
      (titleKey(failure.name) !== '' && titleKey(test.name).startsWith(titleKey(failure.name)));
    // A compiler's error, or one in shared set-up, stops the whole run at a place of its own.
    const stoppedAll = this.loadFailures.length === this.run.tests.length;
    return this.loadFailures.find(covers) ?? (stoppedAll ? sole(this.loadFailures) : undefined);
  }
}
