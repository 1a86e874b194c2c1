import { groupBy } from '../../collections.js';
import { sourcesOf } from '../code/test-sources.js';
import type { View } from '../view.js';
import { type ClassifiedTest, hasFailed } from './classified-test.js';
import { Comparison } from './comparison.js';
import { placeOf } from './departures.js';
import { editsBehind, editsOfTest } from './edited-tests.js';
import { FailureJudge } from './failures.js';
import type { Entry, EntryOf, Outcome } from './ledger-entry.js';
import { withLosses } from './losses.js';
import { ran, type Runs } from './runs.js';

/** What a change did to each test, from the runs of the head and the base. */
export class Ledger {
  /** Undefined when nothing shows what the tests did at the base. */
  readonly base: Comparison | undefined;
  /** One for each test of the head, in order, and then one for each test that it lacks. */
  readonly entries: readonly Entry[];
  private readonly byOutcome: ReadonlyMap<Outcome, readonly Entry[]>;
  private readonly judge: FailureJudge;
  private readonly oldTests: Comparison | undefined;

  constructor(
    private readonly view: View,
    readonly runs: Runs,
  ) {
    const { change } = view;
    const { head, base, oldTests, newTests } = runs;
    const beside = (run: Runs['oldTests'], hasHeadTests = false): Comparison | undefined =>
      change && ran(run) ? new Comparison(run, head.tests, change, hasHeadTests) : undefined;
    this.base = beside(base);
    this.oldTests = oldTests === base ? this.base : beside(oldTests);
    this.judge = new FailureJudge(view, head.tests, this.base, beside(newTests, true));
    const judged = head.tests.map((test): Entry => {
      if (hasFailed(test)) return this.judge.entryOf(test);
      if (test.class === 'green') return this.ofPass(test);
      const claim = this.judge.claimOverSkip(test);
      return claim ? { outcome: 'said-done', test, claim } : { outcome: 'unchanged', test };
    });
    this.entries = change ? withLosses(change, runs, this.base, judged) : judged;
    this.byOutcome = groupBy(this.entries, ({ outcome }) => outcome);
  }

  get tests(): readonly ClassifiedTest[] {
    return this.runs.head.tests;
  }

  with<Wanted extends Outcome>(...outcomes: Wanted[]): EntryOf<Wanted>[] {
    return outcomes.flatMap((outcome) => this.byOutcome.get(outcome) ?? []) as EntryOf<Wanted>[];
  }

  /** Whether a regression may be a test rewritten ahead of its code, which one more run would show. */
  get needsNewTestsRun(): boolean {
    return this.with('regressed').some(({ test }) => this.judge.mayBeRewrittenAhead(test));
  }

  private ofPass(test: ClassifiedTest): Entry {
    const { change } = this.view;
    const firstTry = this.runs.recovered?.get(test);
    if (firstTry) return { outcome: 'flaky', test, failure: firstTry };
    const failure = this.oldTests?.trustedResultOf(test);
    if (change && failure && hasFailed(failure)) {
      const edits = editsBehind(editsOfTest(change, test), failure);
      const place = placeOf(sourcesOf(change.head, test)[0] ?? test);
      if (edits.length > 0) return { outcome: 'edited', test, failure, edits, place };
    }
    const before = this.base?.trustedResultOf(test);
    if (before) return { outcome: before.class === 'green' ? 'unchanged' : 'went-green', test };
    return { outcome: this.base && !this.base.resultOf(test) ? 'added' : 'unchanged', test };
  }
}
