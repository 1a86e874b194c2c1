import { unique } from '../../collections.js';
import type { ClassifiedTest, TestClass } from '../../project/results/classified-test.js';
import type { Ledger } from '../../project/results/ledger.js';
import type { Outcome } from '../../project/results/ledger-entry.js';
import { type BaseResults, ran } from '../../project/results/runs.js';
import { count } from '../../wording.js';

/** The `ledger` field of the JSON report. */
export interface LedgerReport {
  /** Where the base's results came from. */
  readonly base: BaseResults['source'] | 'none';
  /** Why there are none, or why some cannot be trusted. */
  readonly reason: string | null;
  readonly wentGreen: number;
  readonly added: number;
  readonly waiting: number;
  readonly regressed: number;
  readonly lost: number;
  readonly edited: number;
  readonly removed: number;
  readonly oldDebt: number;
  readonly flaky: number;
}

export interface ReportedTest extends ClassifiedTest {
  /** Its class at the base. Null if it was not there, or if nothing trustworthy shows it. */
  readonly before?: TestClass | null;
}

const SOURCES: Readonly<Record<BaseResults['source'], string>> = {
  report: "compared with the base's report",
  stored: "compared with the base's stored results",
  run: 'compared with a run of the base',
};

export function ledgerReport(ledger: Ledger): LedgerReport {
  const { base } = ledger.runs;
  const amount = (...outcomes: Outcome[]): number => ledger.with(...outcomes).length;
  return {
    base: ran(base) ? base.source : 'none',
    reason: ran(base) ? (unique(base.doubted.values())[0] ?? null) : base.reason,
    wentGreen: amount('went-green'),
    added: amount('added'),
    waiting: amount('waiting', 'unproven'),
    regressed: amount('regressed', 'stopped'),
    lost: amount('lost'),
    edited: amount('edited'),
    removed: amount('deleted', 'abandoned'),
    oldDebt: amount('old-debt'),
    flaky: amount('flaky'),
  };
}

export function reportedTests({ tests, base }: Ledger): ReportedTest[] {
  return tests.map((test) => ({ ...test, before: base?.trustedResultOf(test)?.class ?? null }));
}

/** What the results of a change were compared with, and what was left unchecked. */
export function basisOf({ runs: { base, oldTests } }: Ledger): string[] {
  if (!ran(base)) return [`not compared with the base: ${base.reason}`];
  const [doubt] = base.doubted.values();
  return [
    SOURCES[base.source],
    ...(doubt === undefined
      ? []
      : [`${count(base.doubted.size, 'result')} of the base cannot be trusted: ${doubt}`]),
    ...(oldTests && !ran(oldTests)
      ? [`edited tests were not run in their old form: ${oldTests.reason}`]
      : []),
  ];
}
