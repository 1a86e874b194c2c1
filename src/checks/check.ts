import type { JudgeUsage } from '../project/contradictions/judge/evidence.js';
import type { ProofReport } from '../project/results/proof/evidence.js';
import type { Context, Finding, Rule } from './rule.js';
import type { LedgerReport, ReportedTest } from './test-results/ledger-report.js';

/** Background that a check adds to the report. All of it is plain text. */
export interface Section {
  readonly title: string;
  readonly table?: {
    readonly columns: readonly string[];
    readonly rows: readonly (readonly string[])[];
  };
  /** Shown as written, in a fixed-width font. */
  readonly lines?: readonly string[];
}

/** The parts of the JSON report that come from checks. */
export interface CheckData {
  readonly scaffolds: readonly {
    path: string;
    line: number;
    feature: string | null;
    step?: string | null;
  }[];
  readonly tests: readonly ReportedTest[];
  /** Present when there are test results. */
  readonly ledger?: LedgerReport;
  /** Present when a proof of RED was asked for. */
  readonly proof?: ProofReport;
  /** Present when a judge was named. */
  readonly judge?: JudgeUsage & { readonly name: string; readonly featuresRead: number };
  readonly CLARIFICATION_NEEDED?: true;
  readonly questions?: readonly string[];
}

export interface Check {
  readonly name: string;
  /** What the check is for, in one sentence. */
  readonly purpose: string;
  readonly rules: readonly Rule[];
  /** Why there is nothing to judge. The rules still run, and a new error overrides it. */
  skipReason(context: Context): string | undefined;
  /** The measure in the check's row of the report. `findings` are this check's own. */
  figure(context: Context, findings: readonly Finding[]): string;
  sections?(context: Context, findings: readonly Finding[]): Section[];
  data?(context: Context, findings: readonly Finding[]): Partial<CheckData>;
}

export function noFeatureReason({ features, change }: Context): string | undefined {
  if (features.length > 0) return undefined;
  return change ? 'the change touches no feature' : 'no features found';
}
