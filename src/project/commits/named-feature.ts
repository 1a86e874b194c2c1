import { memoize, sole } from '../../collections.js';
import { conventionalSubject, taskIdsIn } from '../../formats/delivery/trailers.js';
import type { Commit } from '../../repo/history.js';
import { type Feature, featureNamed } from '../features/features.js';
import type { Project } from '../project.js';

// A commit is asked about once for each step that it names.
const taskIdsOf = memoize((commit: Commit) => taskIdsIn(commit.message));

export function featureOfTask(project: Project, commit: Commit): Feature | undefined {
  return sole(taskIdsOf(commit).flatMap((name) => featureNamed(project, name) ?? []));
}

export function featureOfScope(project: Project, commit: Commit): Feature | undefined {
  const names = conventionalSubject(commit.subject)?.scope?.split(/[,/]/) ?? [];
  return sole(names.flatMap((name) => featureNamed(project, name.trim()) ?? []));
}

/** The feature that a commit names, by its Task-Id or its scope. */
export function featureOfCommit(project: Project, commit: Commit): Feature | undefined {
  return featureOfTask(project, commit) ?? featureOfScope(project, commit);
}
