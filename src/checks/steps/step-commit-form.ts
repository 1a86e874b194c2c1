import { groupBy } from '../../collections.js';
import { conventionalSubject } from '../../formats/delivery/trailers.js';
import { roleOf } from '../../project/code/file-roles.js';
import { isMerge, isSquash } from '../../project/commits/commit-kinds.js';
import { pathsChangedBy, spanOf } from '../../project/commits/span.js';
import {
  claimsIn,
  type DeliveredStep,
  stepsDeliveredIn,
  trailersOf,
} from '../../project/commits/step-commits.js';
import { isFinalized } from '../../project/features/finalized.js';
import { listsFile } from '../../project/work/planned-files.js';
import type { Commit } from '../../repo/history.js';
import { excerpt, shortCommit, shortList } from '../../wording.js';
import type { Context, Rule } from '../rule.js';
import { placeOfStep } from './places.js';

/** Whether a commit is one that an agent made, rather than several joined into one. */
function isSingle({ change, evidence }: Context, commit: Commit): boolean {
  return !isMerge(commit) && !isSquash(commit, !change || evidence.pushed);
}

export const notConventional: Rule = {
  id: 'steps/not-conventional',
  summary: "A step commit's subject is not a conventional one.",
  why: 'The method ends each step in a conventional commit, which changelogs and release tools read.',
  fix: 'Reword the subject as "type(scope): what it does".',
  levels: { recommended: 'notice', strict: 'error' },
  alwaysNew: true,
  *run(context) {
    for (const [commit, [claim]] of groupBy(claimsIn(spanOf(context)), (each) => each.commit)) {
      if (conventionalSubject(commit.subject) || !isSingle(context, commit)) continue;
      yield {
        subject: '',
        feature: claim?.feature?.id,
        commit: commit.id,
        message: `The subject of step commit ${shortCommit(commit.id)} is "${excerpt(commit.subject, 72)}". Reword it as "type(scope): what it does".`,
      };
    }
  },
};

export const outsideFiles: Rule = {
  id: 'steps/outside-files',
  summary: 'A step commit changes production code that its step does not list.',
  why: 'The list of files is the boundary that was reviewed with the plan.',
  fix: "Add the files to the step's files_to_modify, or move the edits to a step that lists them.",
  levels: { recommended: 'notice', strict: 'error' },
  alwaysNew: true,
  *run(context) {
    const { project, change } = context;
    // An audit leaves out the plans that are history by now: reading their commits is its main cost.
    const features = context.features.filter((feature) => change ?? !isFinalized(feature));
    const pairs = features
      .flatMap((feature) => stepsDeliveredIn(spanOf(context), feature))
      .flatMap((delivered) => delivered.commits.map((commit) => ({ commit, delivered })));
    const bounded = [...groupBy(pairs, ({ commit }) => commit)]
      .map(([commit, own]) => ({ commit, steps: own.map(({ delivered }) => delivered) }))
      .filter(({ commit, steps }) => isSingle(context, commit) && isBounded(commit, steps));
    const pathsOf = pathsChangedBy(
      project,
      bounded.map(({ commit }) => commit),
    );

    for (const { commit, steps } of bounded) {
      const outside = pathsOf(commit)
        .filter((path) => roleOf(path) === 'production' && !project.isExcluded(path))
        .filter((path) => !steps.some(({ step }) => step && listsFile(step, path)));
      const { delivery, step } = steps[0] ?? {};
      if (outside.length === 0 || !delivery || !step) continue;
      yield {
        subject: step.id,
        ...placeOfStep(delivery, step),
        commit: commit.id,
        message: `Commit ${shortCommit(commit.id)} changes ${shortList(outside, 3)}, which step ${step.id} does not list. Add the files to the step's files_to_modify, or move the edits to a step that lists them.`,
      };
    }
  },
};

/** Whether every step that the commit names is known and lists its files. */
function isBounded(commit: Commit, steps: readonly DeliveredStep[]): boolean {
  return (
    steps.length >= trailersOf(commit).ids.length && steps.every(({ step }) => step?.files.length)
  );
}
