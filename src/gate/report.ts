import type { CheckData, Section } from '../checks/check.js';
import type { Finding } from '../checks/rule.js';
import type { FeatureSummary } from '../project/features/feature-summary.js';

export interface CheckResult {
  readonly name: string;
  readonly status: 'passed' | 'failed' | 'skipped';
  /** Why a check was skipped. */
  readonly reason?: string;
  /** What a check that ran measured. */
  readonly figure?: string;
}

export const NOT_SELECTED = 'not selected';

export interface Report extends CheckData {
  readonly schemaVersion: 1;
  readonly verdict: 'pass' | 'fail';
  readonly base: string | null;
  readonly head: string | null;
  readonly checks: readonly CheckResult[];
  readonly findings: readonly Finding[];
  readonly features: readonly FeatureSummary[];
  /** A sentence on the run as a whole, such as that there was nothing to check. */
  readonly note?: string;
  readonly sections: readonly Section[];
}

export const EMPTY_REPORT: Report = {
  schemaVersion: 1,
  verdict: 'pass',
  base: null,
  head: null,
  checks: [],
  findings: [],
  features: [],
  scaffolds: [],
  tests: [],
  sections: [],
};
