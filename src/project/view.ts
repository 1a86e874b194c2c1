import type { Change } from './change.js';
import type { Feature } from './features.js';
import type { Project } from './project.js';

/** What one run of the gate looks at. */
export interface View {
  readonly project: Project;
  /** The features to judge: those that the change touches, or all of them in an audit. */
  readonly features: readonly Feature[];
  /** Null in an audit, and when a rule runs on the base to learn what was already there. */
  readonly change: Change | null;
}
