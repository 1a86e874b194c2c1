import { spanOfChange } from '../../project/commits/span.js';
import { stepCommitsIn, stepCommitsOf } from '../../project/commits/step-commits.js';
import { closingEventOf, hasFileOf } from '../../project/delivery/delivery.js';
import { type Feature, hasHandoff } from '../../project/features/features.js';
import type { Unit } from '../../project/work/unit.js';
import { unitCountsOf, unitsOf } from '../../project/work/work.js';
import type { Commit } from '../../repo/history.js';
import { count } from '../../wording.js';
import { type Check, noFeatureReason } from '../check.js';
import type { Context } from '../rule.js';
import { logDeleted, logRewritten } from './append-only.js';
import { oracleEdited, uncoveredPromise, unknownVersion } from './handoff.js';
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
import { failedCommand, outcomeRewritten, rejectedSlice } from './run-records.js';
import { notConventional, outsideFiles } from './step-commit-form.js';
import { stepTables } from './step-table.js';
import { stillSkipped } from './still-skipped.js';
import { futureTimestamp, roundTimestamps } from './timestamps.js';
import { unattributed, unknownLoggedStep, unknownStep } from './unknown-step.js';

export const stepsCheck: Check = {
  name: 'steps',
  purpose: 'Matches steps and slices, their records and their trailers against git history.',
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
    unknownVersion,
    uncoveredPromise,
    rejectedSlice,
    failedCommand,
    outcomeRewritten,
    oracleEdited,
  ],
  skipReason: (context) => {
    if (context.features.some(isSliced)) return undefined;
    if (!context.project.history) return noFeatureReason(context) ?? 'no git history';
    if (stepCommitsJudged(context).length > 0) return undefined;
    return noFeatureReason(context) ?? (hasDelivery(context) ? undefined : 'no roadmap or log yet');
  },
  figure: (context) => {
    const sliced = context.features.filter(isSliced);
    const stepped = context.features.filter((feature) => !sliced.includes(feature));
    const steps = `${doneAmong(stepped, 'step')}, ${count(stepCommitsJudged(context).length, 'step commit')}`;
    if (sliced.length === 0) return steps;
    return `${doneAmong(sliced, 'slice')}${stepped.length > 0 ? `, ${steps}` : ''}`;
  },
  sections: stepTables,
};

function isSliced(feature: Feature): boolean {
  return hasHandoff(feature) || unitsOf(feature).some(({ kind }) => kind === 'slice');
}

function doneAmong(features: readonly Feature[], kind: Unit['kind']): string {
  const counts = features.map((feature) => unitCountsOf(feature) ?? loggedCountsOf(feature));
  const sum = (key: 'done' | 'total'): number =>
    counts.reduce((total, each) => total + each[key], 0);
  return `${sum('done')} of ${count(sum('total'), kind)} done`;
}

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
