import { sourceEditsOf } from '../code/edits/source-edits.js';
import { sourceFileAt, sourcesOf } from '../code/test-sources.js';
import type { View } from '../view.js';
import { type ClassifiedTest, hasFailed, isScaffolded } from './classified-test.js';
import { type Comparison, isBroughtBy } from './comparison.js';
import { editsOfTest } from './edited-tests.js';
import { type DoneClaim, Expectations } from './expectations.js';
import { endAlike } from './identity.js';
import type { Entry, EntryOf, Past } from './ledger-entry.js';
import { ownerFinder } from './owners.js';

type Failing = EntryOf<'waiting'>;

/** Judges a test that fails at the head by what it did at the base. */
export class FailureJudge {
  private readonly expectations: Expectations;
  /** A test that such a run lacks was not there. Terse output, or a run cut short, leaves it open. */
  private readonly baseListsAll: boolean;

  constructor(
    private readonly view: View,
    tests: readonly ClassifiedTest[],
    private readonly base: Comparison | undefined,
    /** The head's tests over the base's code. */
    private readonly overBaseCode: Comparison | undefined,
  ) {
    this.expectations = new Expectations(view, ownerFinder(view.project, tests));
    this.baseListsAll =
      base?.other.isComplete === true &&
      base.other.tests.some((test) => test.class === 'green' && !test.group);
  }

  entryOf(test: ClassifiedTest): Entry {
    const before = this.base?.trustedResultOf(test);
    const past = this.pastOf(test, before);
    const outcome = this.outcomeOf(test, before, past);
    if (outcome === 'broken') return { outcome, test, past };
    const claim =
      outcome === 'regressed'
        ? undefined
        : this.expectations.claimAgainst(test, past === 'new' && !isScaffolded(test));
    const blocksAnyway = outcome === 'unexpected';
    if (claim?.isNew && (claim.isSure || !blocksAnyway))
      return { outcome: 'said-done', test, feature: claim.feature, claim };
    // An older claim is no fault of this change, unless the test would block without it too.
    if (claim && !claim.isNew && past === 'unknown')
      return {
        outcome: 'said-done',
        test,
        feature: claim.feature,
        claim: { ...claim, isSure: claim.isSure && blocksAnyway },
      };
    return { outcome, test, past, feature: this.expectations.ownerOf(test) };
  }

  /** The claim that a skipped test belies: the change finishes the step that names it, and skips it for good. */
  claimOverSkip(test: ClassifiedTest): DoneClaim | undefined {
    const { change, project, features } = this.view;
    if (!change || features.length === 0) return undefined;
    const claim = this.expectations.claimOnScenario(test);
    return claim?.isNew && sourcesOf(project, test).some(({ skipped }) => skipped)
      ? claim
      : undefined;
  }

  private pastOf(test: ClassifiedTest, before: ClassifiedTest | undefined): Past {
    const { change } = this.view;
    if (before) {
      if (before.class === 'skipped') return 'new';
      return before.class === 'green' ? 'green' : 'failing';
    }
    if (change && isBroughtBy(change, test)) return 'new';
    return this.baseListsAll && !this.base?.resultOf(test) ? 'new' : 'unknown';
  }

  private outcomeOf(
    test: ClassifiedTest,
    before: ClassifiedTest | undefined,
    past: Past,
  ): Failing['outcome'] {
    if (past === 'green') return this.isRewrittenAhead(test) ? 'waiting' : 'regressed';
    if (test.class === 'broken')
      return before?.class === 'broken' && this.isOldBreakage(test, before) ? 'old-debt' : 'broken';
    if (past === 'failing') return before?.class === 'red' ? 'waiting' : 'old-debt';
    if (isScaffolded(test)) return 'waiting';
    const { expectations } = this;
    if (past === 'new') return expectations.featureAwaiting(test) ? 'waiting' : 'unexpected';
    if (expectations.isOfOpenStep(test)) return 'waiting';
    return !this.view.change && expectations.featureAwaiting(test) ? 'unproven' : 'unexpected';
  }

  /** An old load failure excuses neither another one, nor the tests that are added behind it. */
  private isOldBreakage(test: ClassifiedTest, before: ClassifiedTest): boolean {
    const { change } = this.view;
    if (!test.group || !change) return true;
    if (test.file === undefined) return endAlike(before, test);
    const { tests } = sourceFileAt(change.head, test.file);
    return !tests.some((source) => !source.skipped && sourceEditsOf(change).brings(source));
  }

  /** Whether the edit of a test, and not of the code, turns it RED. */
  private isRewrittenAhead(test: ClassifiedTest): boolean {
    const result = this.overBaseCode?.trustedResultOf(test);
    if (!result || !this.mayBeRewrittenAhead(test)) return false;
    // A scaffold that the change adds cannot even be imported from the base's code.
    return result.class === 'red' || (hasFailed(result) && isScaffolded(test));
  }

  /** Whether the change rewrites a RED test for a feature in progress. */
  mayBeRewrittenAhead(test: ClassifiedTest): boolean {
    const { change } = this.view;
    if (!change || test.class !== 'red') return false;
    const { own, near, shared } = editsOfTest(change, test);
    const awaiting = this.expectations.featureAwaiting(test);
    if (own ?? near.length > 0)
      return (awaiting ?? this.expectations.featureWorkedOn()) !== undefined;
    // A slip in a shared helper must not turn the delivered tests of other features into waiting ones.
    return (
      shared.length > 0 && awaiting !== undefined && awaiting === this.expectations.ownerOf(test)
    );
  }
}
