import type { LogEntry } from '../../formats/delivery-files.js';
import { isLabel } from '../../formats/step-ids.js';
import { commitEventOf } from '../../project/delivery.js';
import type { Feature } from '../../project/features.js';
import { isNewEvent } from '../../project/log-history.js';
import { recentHistoryOf } from '../../project/span.js';
import { stepsById } from '../../project/step-commits.js';
import type { Commit } from '../../repo/history.js';
import { shortCommit } from '../../wording.js';
import type { Context, Observation, Rule } from '../rule.js';
import { withoutCommit } from './commit-search.js';
import { loggedSteps, placeOfEvent } from './places.js';
import { type CommittedStep, squashesThatLost } from './squashes.js';

const NOTHING_TO_COMMIT = /^NO[_ ](?:CHANGES?|COMMIT)\b|^nothing to commit/i;

export const missingCommit: Rule = {
  id: 'steps/missing-commit',
  summary: 'The log says that a step was committed, but no commit has its Step-ID.',
  why: 'The trailer is the only link from a logged step to the code that delivered it.',
  fix: 'Add the trailer to the commit that did the work, or to an empty commit that names it. If there was nothing to commit, append a COMMIT event that is SKIPPED as NOT_APPLICABLE.',
  levels: { recommended: 'error', strict: 'error' },
  *run(context) {
    if (!context.project.history) return;
    const committed = loggedSteps(context.features).flatMap((step) => {
      const event = commitEventOf(step.delivery, step.id);
      const isStep = !isLabel(step.id) || stepsById(step.delivery).has(step.id);
      return event && isStep && isWorthSearching(context, step.feature, event)
        ? [{ ...step, event }]
        : [];
    });
    const missing = withoutCommit(context, committed);
    const squashes = squashesThatLost(context, missing);
    for (const step of missing) {
      yield {
        subject: step.id,
        ...placeOfEvent(step.feature, step.event),
        ...judge(context, step, squashes.get(step)),
      };
    }
  },
};

/** A change is told of older debt only where that lies near. The rest is an audit's to find. */
function isWorthSearching(
  { project, change }: Context,
  feature: Feature,
  event: LogEntry,
): boolean {
  if (isNewEvent(change, feature, event)) return true;
  const oldest = recentHistoryOf(project).commits.at(-1);
  return !oldest || oldest.parents.length === 0 || oldest.commitTime < event.instant;
}

function judge(
  context: Context,
  step: CommittedStep,
  squash: Commit | undefined,
): Pick<Observation, 'message' | 'atMost'> {
  const { feature, id, event } = step;
  const fault = `Step ${id} is logged as committed, but no commit of ${feature.id} has "Step-ID: ${id}"`;
  if (context.project.history?.shallow) {
    const message = `${fault} in this shallow clone. Fetch all history (fetch-depth: 0) to have it checked.`;
    return { message, atMost: 'notice' };
  }
  const isOld = !isNewEvent(context.change, feature, event);
  if (squash) {
    const message = `${fault}: it seems lost in the squash ${shortCommit(squash.id)}. Keep the commit messages in the body when squashing, or merge without squashing.`;
    return { message, atMost: isOld ? 'notice' : 'warning' };
  }
  return {
    message: `${fault}. Add the trailer to the commit that did the work or to an empty commit; if there was nothing to commit, append a COMMIT event that is SKIPPED as NOT_APPLICABLE.`,
    atMost: isOld ? 'notice' : NOTHING_TO_COMMIT.test(event.data) ? 'warning' : undefined,
  };
}
