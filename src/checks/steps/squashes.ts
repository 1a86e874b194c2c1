import { groupBy } from '../../collections.js';
import type { LogEntry } from '../../formats/delivery-files.js';
import { featureOfCommit } from '../../project/attribution.js';
import { commitEventOf } from '../../project/delivery.js';
import { roleOf } from '../../project/file-roles.js';
import { commitThatLogged, isNewEvent } from '../../project/log-history.js';
import {
  folderEditsIn,
  pathsChangedBy,
  positionIn,
  spanOf,
  wholeHistoryOf,
} from '../../project/span.js';
import { stepsById, trailersOf } from '../../project/step-commits.js';
import { listsFile } from '../../project/step-files.js';
import type { Commit } from '../../repo/history.js';
import type { Context } from '../rule.js';
import { isSquash } from './commit-kinds.js';
import type { LoggedStep } from './places.js';

export interface CommittedStep extends LoggedStep {
  readonly event: LogEntry;
}

/** For steps with no trailer: the squash that logged one, or brought its code ahead of the log. */
export function squashesThatLost(
  context: Context,
  missing: readonly CommittedStep[],
): Map<CommittedStep, Commit | undefined> {
  if (missing.length === 0) return new Map();
  const { project } = context;
  const all = wholeHistoryOf(project);
  const startOf = ({ feature }: CommittedStep): number => {
    const first = folderEditsIn(all, feature.id)[0];
    return first ? positionIn(all, first.commit) : Infinity;
  };
  const earliest = missing.reduce((least, step) => Math.min(least, startOf(step)), Infinity);
  const squashes = all.commits.filter(
    (commit) => positionIn(all, commit) >= earliest && lostTrailers(context, commit),
  );
  const pushedAlone = lonePushedCommit(context);
  const pathsOf = pathsChangedBy(project, pushedAlone ? [...squashes, pushedAlone] : squashes);
  const lostWhole = new Set(
    [...groupBy(missing, ({ delivery }) => delivery)]
      .filter(([, steps]) => losesSeveralAndAll(context, steps))
      .map(([delivery]) => delivery),
  );

  const squashOf = (step: CommittedStep): Commit | undefined => {
    const { delivery, feature, id, event } = step;
    const logger = commitThatLogged(all, feature, event);
    if (logger && lostTrailers(context, logger)) return logger;
    const planned = stepsById(delivery).get(id);
    const bringsItsCode = (commit: Commit, ifUnlisted: boolean): boolean =>
      pathsOf(commit).some(
        (path) =>
          roleOf(path) === 'production' &&
          (planned?.files.length ? listsFile(planned, path) : ifUnlisted),
      );
    if (pushedAlone && lostWhole.has(delivery) && bringsItsCode(pushedAlone, true))
      return pushedAlone;
    const until = logger ? positionIn(all, logger) : Infinity;
    return squashes.find((commit) => {
      const at = positionIn(all, commit);
      const isInTime = startOf(step) <= at && at < until;
      return isInTime && bringsItsCode(commit, featureOfCommit(project, commit) === feature);
    });
  };
  return new Map(missing.map((step) => [step, squashOf(step)]));
}

function lostTrailers(context: Context, commit: Commit): boolean {
  const { change, evidence } = context;
  const hasLanded = !change || evidence.pushed || positionIn(spanOf(context), commit) === 0;
  return trailersOf(commit).ids.length === 0 && isSquash(commit, hasLanded);
}

function lonePushedCommit({ change, evidence }: Context): Commit | undefined {
  const [only, second] = evidence.pushed ? (change?.commits ?? []) : [];
  return only && !second && trailersOf(only).ids.length === 0 ? only : undefined;
}

/** A squash with a message of its own shows only by closing several steps, none with a trailer. */
function losesSeveralAndAll({ change }: Context, missing: readonly CommittedStep[]): boolean {
  const [first] = missing;
  if (!first) return false;
  const { delivery, feature } = first;
  const isNew = (event: LogEntry | undefined): boolean =>
    event !== undefined && isNewEvent(change, feature, event);
  const closed = delivery.steps.filter(({ id }) => isNew(commitEventOf(delivery, id)));
  return closed.length > 1 && missing.filter(({ event }) => isNew(event)).length >= closed.length;
}
