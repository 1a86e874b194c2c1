import type { Change } from '../../project/change.js';
import { upgradeIn } from '../../project/code/edits/dependency-edits.js';
import {
  type ClassifiedTest,
  hasFailed,
  isScaffolded,
} from '../../project/results/classified-test.js';
import { type Comparison, isBroughtBy } from '../../project/results/comparison.js';
import { escapeFrom, lackIn } from '../../project/results/copy-doubts.js';
import { endAlike, twinsOf } from '../../project/results/identity.js';
import { type CopyRun, type NoResults, ran, type Results } from '../../project/results/runs.js';
import { excerpt } from '../../wording.js';

// A failure at the base excuses one at the head, so it counts only if the copy did not cause it.

/** A run in a copy, with each failure doubted that what is known of the copy could explain. */
export function withDoubts(run: CopyRun, change: Change, hasBaseCode: boolean): Results {
  const upgrade = hasBaseCode && !run.installsDependencies ? upgradeIn(change) : undefined;
  const doubtOf = ({ headline = '', file }: ClassifiedTest): string | undefined => {
    if (run.problem !== null) return run.problem;
    if (upgrade !== undefined)
      return `the copy has the dependencies of the head's ${upgrade}; install the base's with a setup command`;
    const own = file === undefined ? undefined : (change.pathAfter(file) ?? undefined);
    return (
      (hasBaseCode ? escapeFrom(run, change.head, own) : undefined) ??
      lackIn(run, change.head, headline, own)
    );
  };
  const doubted = run.tests.filter(hasFailed).flatMap((test) => {
    const doubt = isScaffolded(test) ? (run.leak ?? undefined) : doubtOf(test);
    return doubt === undefined ? [] : [[test, doubt] as const];
  });
  return { tests: run.tests, isComplete: run.problem === null, doubted: new Map(doubted) };
}

/** Undefined unless the suite failed before any of its tests was judged. */
export function failureToStart(tests: readonly ClassifiedTest[]): NoResults | undefined {
  if (tests.some((test) => !test.group || test.class === 'green')) return undefined;
  const headline = excerpt(tests.find(hasFailed)?.headline ?? '', 120);
  return { reason: `no test ran at the base${headline === '' ? '' : ` (${headline})`}` };
}

/** The head's failures that the base excuses, although it ended in another way there. */
export function unlikeAtBase(
  base: Comparison,
  head: readonly ClassifiedTest[],
  change: Change,
): ClassifiedTest[] {
  return head.filter((test) => {
    const before = hasFailed(test) && !isScaffolded(test) ? base.trustedResultOf(test) : undefined;
    if (!before || before.class === 'green' || isScaffolded(before)) return false;
    if (before.class === 'skipped') return test.class === 'red' && !isBroughtBy(change, test);
    return !endAlike(before, test) && !(before.class === 'red' && test.class === 'broken');
  });
}

/** Doubts the base's result of each suspect that ends otherwise when the head itself runs in a copy. */
export function afterControl(
  base: Comparison,
  head: readonly ClassifiedTest[],
  suspects: readonly ClassifiedTest[],
  control: CopyRun | NoResults,
): Results['doubted'] {
  const twins = twinsOf(ran(control) ? control.tests : [], head, null);
  const doubted = new Map(base.other.doubted);
  for (const test of suspects) {
    const [before, inCopy] = [base.resultOf(test), twins.oldOf(test)];
    if (!before || (inCopy && endAlike(inCopy, test))) continue;
    const seen = excerpt(inCopy?.headline ?? before.headline ?? 'it is skipped there', 120);
    doubted.set(
      before,
      `the same tests end otherwise in a temporary copy (${seen}); prepare it with a setup command`,
    );
  }
  return doubted;
}

/** Stored results, with a new result for each test that fails or is absent at the base as it is at the head. */
export function afterRecheck(
  stored: Comparison,
  head: readonly ClassifiedTest[],
  fresh: Results,
): ClassifiedTest[] {
  const twins = twinsOf(stored.other.tests, fresh.tests, null);
  const isTrusted = fresh.isComplete && fresh.doubted.size === 0;
  const stoppedHead = head.filter((test) => test.group && hasFailed(test));
  const stoppedBoth = twins.unpairedNew.filter(
    (test) => !fresh.doubted.has(test) && stoppedHead.some((other) => endAlike(test, other)),
  );
  const results = stored.other.tests.flatMap((before) => {
    const [again, now] = [twins.newOf(before), stored.twins.newOf(before)];
    if (before.class !== 'green') return before;
    if (!again) return !now && isTrusted ? [] : before;
    return now && endAlike(again, now) && !fresh.doubted.has(again) ? again : before;
  });
  return [...results, ...stoppedBoth];
}
