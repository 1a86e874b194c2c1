import { memoize } from '../../collections.js';
import type { LogEntry } from '../../formats/delivery-files.js';
import { isLabel } from '../../formats/step-ids.js';
import { featureOfCommit } from '../../project/attribution.js';
import { commitEventOf } from '../../project/delivery.js';
import type { Feature } from '../../project/features.js';
import { roleOf } from '../../project/file-roles.js';
import { commitThatLogged, isNewEvent } from '../../project/log-history.js';
import {
  folderEditsIn,
  pathsChangedBy,
  positionIn,
  recentHistoryOf,
  spanOf,
  wholeHistoryOf,
} from '../../project/span.js';
import { stepsById, trailersOf } from '../../project/step-commits.js';
import { listsFile } from '../../project/step-files.js';
import type { Commit } from '../../repo/history.js';
import { shortCommit } from '../../wording.js';
import type { Context, Observation, Rule } from '../rule.js';
import { isSquash } from './commit-kinds.js';
import { withoutCommit } from './commit-search.js';
import { type LoggedStep, loggedSteps, placeOfEvent } from './places.js';

interface CommittedStep extends LoggedStep {
  readonly event: LogEntry;
}

const NOTHING_TO_COMMIT = /^NO[_ ](?:CHANGES?|COMMIT)\b|^nothing to commit/i;
const LATE_LOG_MS = 14 * 24 * 3_600_000;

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
    for (const step of withoutCommit(context, committed)) {
      yield {
        subject: step.id,
        ...placeOfEvent(step.feature, step.event),
        ...judge(context, step),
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

function judge(context: Context, step: CommittedStep): Pick<Observation, 'message' | 'atMost'> {
  const { feature, id, event } = step;
  const fault = `Step ${id} is logged as committed, but no commit of ${feature.id} has "Step-ID: ${id}"`;
  if (context.project.history?.shallow) {
    const message = `${fault} in this shallow clone. Fetch all history (fetch-depth: 0) to have it checked.`;
    return { message, atMost: 'notice' };
  }
  const isOld = !isNewEvent(context.change, feature, event);
  const squash = squashThatLost(context, step);
  if (squash) {
    const message = `${fault}: it seems lost in the squash ${shortCommit(squash.id)}. Keep the commit messages in the body when squashing, or merge without squashing.`;
    return { message, atMost: isOld ? 'notice' : 'warning' };
  }
  return {
    message: `${fault}. Add the trailer to the commit that did the work or to an empty commit; if there was nothing to commit, append a COMMIT event that is SKIPPED as NOT_APPLICABLE.`,
    atMost: isOld ? 'notice' : NOTHING_TO_COMMIT.test(event.data) ? 'warning' : undefined,
  };
}

/** The squash that logged the step, or that brought its code before the log caught up. */
function squashThatLost(context: Context, step: CommittedStep): Commit | undefined {
  const { project, change, evidence } = context;
  const { delivery, feature, id, event } = step;
  const all = wholeHistoryOf(project);
  const logger = commitThatLogged(all, feature, event);
  if (logger && lostTrailers(context, logger)) return logger;
  if (logger && change && evidence.pushed && isWholeDelivery(context, step, logger)) return logger;

  const start = folderEditsIn(all, feature.id)[0]?.commit;
  const planned = stepsById(delivery).get(id);
  if (!start) return undefined;
  const candidates = squashesIn(context).filter(
    (commit) =>
      positionIn(all, commit) >= positionIn(all, start) &&
      (!logger || positionIn(all, commit) < positionIn(all, logger)) &&
      !(
        Math.abs(commit.commitTime - event.instant) > LATE_LOG_MS &&
        commit.commitTime < event.instant
      ),
  );
  const pathsOf = pathsChangedBy(project, candidates.length > 0 ? squashesIn(context) : []);
  return candidates.find((commit) =>
    planned?.files.length
      ? pathsOf(commit).some((path) => listsFile(planned, path))
      : featureOfCommit(project, commit) === feature,
  );
}

function lostTrailers(context: Context, commit: Commit): boolean {
  const { change, evidence } = context;
  const hasLanded = !change || evidence.pushed || positionIn(spanOf(context), commit) === 0;
  return trailersOf(commit).ids.length === 0 && isSquash(commit, hasLanded);
}

const squashesIn = memoize((context: Context): Commit[] =>
  wholeHistoryOf(context.project).commits.filter((commit) => lostTrailers(context, commit)),
);

/** A squash with a message of its own shows only by bringing the code and log of several steps. */
function isWholeDelivery(context: Context, { delivery }: CommittedStep, logger: Commit): boolean {
  const { project, change } = context;
  const closed = delivery.steps.filter(({ id }) => {
    const event = commitEventOf(delivery, id);
    return event && commitThatLogged(spanOf(context), delivery.feature, event)?.id === logger.id;
  });
  return (
    change?.commits.length === 1 &&
    closed.length > 1 &&
    trailersOf(logger).ids.length === 0 &&
    pathsChangedBy(project, [logger])(logger).some((path) => roleOf(path) === 'production')
  );
}
