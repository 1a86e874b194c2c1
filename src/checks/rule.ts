import type { Level, Preset } from '../formats/settings/config-schema.js';
import type { Citation, Context } from '../project/view.js';

export type { Citation, Context };

export type Severity = Exclude<Level, 'off'>;

/** What a rule saw. The gate adds its level, and whether it is new, waived and blocking. */
export interface Observation {
  /** Tells this from the rule's other findings in the same file. Never holds a line number. */
  readonly subject: string;
  /** What is wrong, then what to do. Plain text: reports escape all of it. */
  readonly message: string;
  readonly feature?: string | null;
  readonly path?: string | null;
  readonly line?: number | null;
  readonly endLine?: number;
  readonly commit?: string | null;
  readonly related?: readonly Citation[];
  /** The highest level for a case that is uncertain, whatever the rule is set to. */
  readonly atMost?: Severity;
  /** The level of this case under `recommended`, unless the configuration sets the rule's. */
  readonly byDefault?: Level;
  /** The rule knows from its own evidence that the base had it too. */
  readonly isOld?: boolean;
  /** Blocks even if the base has it too. */
  readonly blocksWhenOld?: boolean;
}

export interface Rule {
  /** `<check>/<kebab-name>` */
  readonly id: `${string}/${string}`;
  /** What the rule reports, in one line. */
  readonly summary: string;
  readonly why: string;
  readonly fix: string;
  readonly levels: Readonly<Record<Preset, Level>>;
  /** Set when findings are about the change or this run itself, so the base cannot have them. */
  readonly alwaysNew?: true;
  /** Judges an edit of the settings: it runs last, under the base's, and no waiver covers it. */
  readonly guardsSettings?: true;
  run(context: Context): Iterable<Observation>;
}

export interface Finding {
  readonly rule: string;
  readonly severity: Severity;
  readonly new: boolean;
  readonly blocking: boolean;
  readonly feature: string | null;
  readonly path: string | null;
  readonly line: number | null;
  readonly endLine?: number;
  readonly commit: string | null;
  readonly message: string;
  readonly related: readonly Citation[];
  /** The reason of the waiver that covers it. */
  readonly waived?: string;
  /** The same for as long as the fault is, wherever its lines move. */
  readonly fingerprint: string;
}

export function checkOf(ruleId: string): string {
  return ruleId.slice(0, ruleId.indexOf('/'));
}
