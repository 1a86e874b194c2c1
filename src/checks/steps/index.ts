import { spanOfChange } from '../../project/commits/span.js';
import { stepCommitsIn, stepCommitsOf } from '../../project/commits/step-commits.js';
import { closingEventOf, hasFileOf } from '../../project/delivery/delivery.js';
import type { Feature } from '../../project/features/features.js';
import { unitCountsOf } from '../../project/work/work.js';
import type { Commit } from '../../repo/history.js';
import { count } from '../../wording.js';
import { type Check, noFeatureReason } from '../check.js';
import type { Context } from '../rule.js';
import { logDeleted, logRewritten } from './append-only.js';
import { missingCommit } from './missing-commit.js';
import { noLog, noRoadmap } from './missing-files.js';
import { missingTrailer } from './missing-trailer.js';
import {
  commitWithoutGreen,
  invalidEvent,
  missingPhase,
  phaseOrder,
  skipReason,
} from './phases.js';
import { loggedSteps } from './places.js';
import { dependencyOrder, finalizedEarly, unloggedStep } from './progress.js';
import { invalidFile, unknownShape } from './readable.js';
import { notConventional, outsideFiles } from './step-commit-form.js';
import { stepTables } from './step-table.js';
import { stillSkipped } from './still-skipped.js';
import { futureTimestamp, roundTimestamps } from './timestamps.js';
import { unattributed, unknownLoggedStep, unknownStep } from './unknown-step.js';

export const stepsCheck: Check = {
  name: 'steps',
  purpose: 'Matches the roadmap, the execution log and the Step-ID trailers against git history.',
  rules: [
    invalidFile,
    unknownShape,
    noRoadmap,
    noLog,
    missingCommit,
    missingTrailer,
    unknownStep,
    unattributed,
    notConventional,
    outsideFiles,
    logRewritten,
    logDeleted,
    futureTimestamp,
    roundTimestamps,
    commitWithoutGreen,
    missingPhase,
    phaseOrder,
    skipReason,
    invalidEvent,
    unknownLoggedStep,
    unloggedStep,
    dependencyOrder,
    stillSkipped,
    finalizedEarly,
  ],
  skipReason: (context) => {
    if (!context.project.history) return noFeatureReason(context) ?? 'no git history';
    if (stepCommitsJudged(context).length > 0) return undefined;
    return noFeatureReason(context) ?? (hasDelivery(context) ? undefined : 'no roadmap or log yet');
  },
  figure: (context) => {
    const counts = context.features.map(
      (feature) => unitCountsOf(feature) ?? loggedCountsOf(feature),
    );
    const sum = (key: 'done' | 'total'): number =>
      counts.reduce((total, each) => total + each[key], 0);
    const commits = stepCommitsJudged(context);
    return `${sum('done')} of ${count(sum('total'), 'step')} done, ${count(commits.length, 'step commit')}`;
  },
  sections: stepTables,
};

/** Without a roadmap, the steps that the log knows. */
function loggedCountsOf(feature: Feature): { total: number; done: number } {
  const steps = loggedSteps([feature]);
  const done = steps.filter(({ delivery, id }) => closingEventOf(delivery, id));
  return { total: steps.length, done: done.length };
}

function stepCommitsJudged({ project, change }: Context): readonly Commit[] {
  return change ? stepCommitsIn(spanOfChange(change)) : stepCommitsOf(project);
}

function hasDelivery({ features }: Context): boolean {
  return features.some((feature) => hasFileOf(feature, 'roadmap') || hasFileOf(feature, 'log'));
}
