import type { JudgeEvidence } from './contradictions/judge/evidence.js';
import type { Ledger } from './results/ledger.js';
import type { ProofEvidence } from './results/proof/evidence.js';

/** What the gate knows beyond the repository. Each part is null when it was not asked for. */
export interface Evidence {
  readonly tests: Ledger | null;
  readonly proof: ProofEvidence | null;
  readonly judge: JudgeEvidence | null;
  /** The pull request's description. */
  readonly description: string | null;
  readonly maxScaffolds: number | null;
  /** The commits have already landed on a branch, rather than waiting in a pull request. */
  readonly pushed: boolean;
}

export const NO_EVIDENCE: Evidence = {
  tests: null,
  proof: null,
  judge: null,
  description: null,
  maxScaffolds: null,
  pushed: false,
};
