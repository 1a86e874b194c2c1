import { memoize } from '../collections.js';
import { featureHintsIn, stepIdsIn } from '../formats/trailers.js';
import type { Commit } from '../repo/history.js';
import { type Feature, featureNamed } from './features.js';
import type { Project } from './project.js';

export interface StepCommit {
  readonly commit: Commit;
  readonly steps: readonly string[];
  /** Undefined when no clue says for certain whose steps these are. */
  readonly feature: Feature | undefined;
}

export function featureOfCommit(project: Project, commit: Commit): Feature | undefined {
  return featureHintsIn(commit.message)
    .map((hint) => featureNamed(project, hint))
    .find(Boolean);
}

/** Every commit in the project's history that carries a Step-ID. */
export const stepCommitsOf = memoize((project: Project): readonly StepCommit[] =>
  (project.history?.mentioning('step-id:') ?? [])
    .map((commit) => ({
      commit,
      steps: stepIdsIn(commit.message),
      feature: featureOfCommit(project, commit),
    }))
    .filter(({ steps }) => steps.length > 0),
);
