import { Change } from '../change.js';
import type { Feature } from '../features/features.js';

/** A piece of a feature that is planned, built and declared done on its own. */
export interface Unit {
  readonly feature: Feature;
  readonly kind: 'step' | 'slice';
  readonly id: string;
  /** Each is a path, a folder or a pattern, as its plan wrote it. */
  readonly files: readonly string[];
  readonly testFiles: readonly string[];
  /** The tests that it is to make pass. */
  readonly tests: readonly NamedTest[];
  /** Its record is closed. */
  readonly isDone: boolean;
  /** The word of a record or a commit that its tests pass by now. */
  claimIn(change: Change | null): PassClaim | undefined;
}

export interface NamedTest {
  /** See `scenarioKey`. */
  readonly key: string;
  /** Where the plan says, so that a namesake elsewhere is not taken for it. */
  readonly file?: string;
}

export interface PassClaim {
  /** The change itself says so. In an audit, everything is new. */
  readonly isNew: boolean;
  /** False when the test may be meant for later work. */
  readonly isSure: boolean;
}

/** Reads one way in which the method lays a feature's work out. */
export interface Layout {
  /** The files that list its units. */
  plansOf(feature: Feature): readonly string[];
  /** The files that say how far they are. */
  recordsOf(feature: Feature): readonly string[];
  unitsOf(feature: Feature): readonly Unit[];
  isDelivered(feature: Feature): boolean;
}
