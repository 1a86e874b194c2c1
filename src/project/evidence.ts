import type { Config } from '../formats/settings/config-schema.js';
import type { JudgeEvidence } from './contradictions/judge/evidence.js';
import type { Ledger } from './results/ledger.js';
import type { ProofEvidence } from './results/proof/evidence.js';

/** A change's edit of the gate's own configuration. */
export interface SettingsEdit {
  readonly path: string | null;
  readonly after: Config;
  /** The errors that would block under the base's configuration, and no longer do. */
  readonly silenced: readonly {
    readonly rule: string;
    readonly feature: string | null;
    readonly path: string | null;
    readonly line: number | null;
    readonly message: string;
  }[];
}

/** What the gate knows beyond the repository. Each part is null when it was not asked for. */
export interface Evidence {
  readonly settingsEdit?: SettingsEdit;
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
