import type { Change } from './change.js';
import type { Evidence } from './evidence.js';
import type { Feature } from './features/features.js';
import type { Project } from './project.js';

/** What one run of the gate looks at. */
export interface View {
  readonly project: Project;
  /** The features to judge: those that the change touches, or all of them in an audit. */
  readonly features: readonly Feature[];
  /** Null in an audit, and when a rule runs on the base to learn what was already there. */
  readonly change: Change | null;
}

export interface Context extends View {
  readonly evidence: Evidence;
}

/** Words of a file, and where they stand. */
export interface Citation {
  readonly path: string;
  readonly line: number | null;
  readonly endLine?: number;
  readonly text: string;
}
