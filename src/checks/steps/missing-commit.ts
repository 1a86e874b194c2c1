import { groupBy, memoize } from '../../collections.js';
import { isGreen } from '../../formats/delivery/cycles.js';
import type { LogEntry } from '../../formats/delivery/delivery-files.js';
import { isLabel } from '../../formats/delivery/step-ids.js';
import { isProductionCode } from '../../project/code/test-side.js';
import { isSquash } from '../../project/commits/commit-kinds.js';
import { recentHistoryOf, spanOf, wholeHistoryOf } from '../../project/commits/span.js';
import { stepsById } from '../../project/commits/step-commits.js';
import {
  type Holder,
  plainlyCommitted,
  type Search,
  searchFor,
} from '../../project/commits/step-holders.js';
import { commitEventOf, type LoggedStep } from '../../project/delivery/delivery.js';
import { isNewEvent } from '../../project/delivery/log-history.js';
import type { Project } from '../../project/project.js';
import { resultsOfStep } from '../../project/results/step-results.js';
import { stubsAt } from '../../project/scaffolds/stubs.js';
import { isPattern, namesFile } from '../../project/work/planned-files.js';
import { excerpt, shortCommit, shortList } from '../../wording.js';
import type { Context, Observation, Rule } from '../rule.js';
import { loggedSteps, placeOfEvent } from './places.js';

interface Untrailed extends LoggedStep, Search {
  readonly event: LogEntry;
  readonly isOld: boolean;
}

const NOTHING_TO_COMMIT = /^NO[_ ](?:CHANGES?|COMMIT)\b|^nothing to commit/i;
const EVIDENCE: Readonly<Record<Holder['evidence'], string>> = {
  trailer: 'has its trailer',
  message: 'names it',
  citation: 'is cited in the log',
  log: 'logs it and changes its files',
  files: 'changes its files',
  time: 'was made while it was logged',
};

export const missingCommit: Rule = {
  id: 'steps/missing-commit',
  summary: 'The log says that a step was committed, but no commit has its Step-ID.',
  why: 'If no commit holds the work, the log claims what does not exist. If one does, only its trailer is missing, and that is a warning under `recommended`.',
  fix: 'Commit the work with the trailer. If there is none, reopen the step by appending a COMMIT that failed.',
  levels: { recommended: 'error', strict: 'error' },
  alwaysNew: true,
  *run(context) {
    const groups = groupBy(untrailedIn(context), (step) =>
      [step.feature.id, step.isOld, step.holder?.commit.id ?? step.event.path + step.id].join(),
    );
    for (const steps of groups.values()) {
      const [first] = steps;
      if (!first) continue;
      const { message, byDefault, atMost } = first.holder
        ? ofMissingTrailer(context, steps, first.holder)
        : ofMissingWork(context, first);
      yield {
        subject: first.id,
        ...placeOfEvent(first.feature, first.event),
        message,
        byDefault,
        isOld: first.isOld,
        atMost: first.isOld || context.project.history?.shallow ? 'notice' : atMost,
      };
    }
  },
};

type Verdict = Pick<Observation, 'message' | 'atMost' | 'byDefault'>;

/** The steps that are logged as committed, and have no commit with both their trailer and work. */
export const untrailedIn = memoize((context: Context): readonly Untrailed[] => {
  const { project, change, features } = context;
  if (!project.history) return [];
  let steps = loggedSteps(features).flatMap((step) => {
    const event = commitEventOf(step.delivery, step.id);
    if (!event || (isLabel(step.id) && !stepsById(step.delivery).has(step.id))) return [];
    const isOld = !isNewEvent(change, step.feature, event);
    return isOld && !isRecent(context, event) ? [] : { ...step, event, isOld };
  });
  // Most are settled by a trailer nearby, which spares the walk of the whole history.
  for (const nearby of [
    () => spanOf(context),
    ...(change ? [() => recentHistoryOf(project)] : []),
  ]) {
    const settled = steps.length > 0 ? plainlyCommitted(nearby(), steps) : undefined;
    steps = steps.filter((step) => !settled?.has(step));
  }
  return steps
    .map((step) => ({ ...step, ...searchFor(wholeHistoryOf(project), step) }))
    .filter((step) => !isInOrder(step));
});

/** An empty commit may supply the trailer for work in another, or close a step that was found built. */
function isInOrder({ holder, label, isLabelInTime, wasBuiltEarlier }: Search): boolean {
  return holder
    ? holder.evidence === 'trailer' || label !== undefined
    : isLabelInTime && wasBuiltEarlier;
}

/** A change is told of older debt only where that lies near. The rest is an audit's to find. */
function isRecent({ project }: Context, event: LogEntry): boolean {
  const oldest = recentHistoryOf(project).commits.at(-1);
  return !oldest || oldest.parents.length === 0 || oldest.commitTime < event.instant;
}

function ofMissingTrailer(
  { change, evidence }: Context,
  steps: readonly Untrailed[],
  { commit, evidence: clue }: Holder,
): Verdict {
  const ids = shortList(
    steps.map(({ id }) => id),
    10,
  );
  const isInChange = change?.commits.some(({ id }) => id === commit.id) ?? false;
  // A squash with a message of its own shows only by landing alone with several steps.
  const landedAlone = evidence.pushed && isInChange && change?.commits.length === 1;
  const wasSquashed = isSquash(commit, evidence.pushed || !isInChange);
  const advice = wasSquashed
    ? 'It seems lost in a squash: keep the commit messages in the body when squashing.'
    : `Add "Step-Id: ${ids}" to that commit, or, once it is merged, to an empty commit that cites it.`;
  return {
    message: `The work of ${steps.length === 1 ? 'step' : 'steps'} ${ids} is in commit ${shortCommit(commit.id)} ("${excerpt(commit.subject, 72)}"), which ${EVIDENCE[clue]} but lacks the Step-ID. ${advice}`,
    byDefault: 'warning',
    atMost: wasSquashed || (landedAlone && steps.length > 1) ? 'warning' : undefined,
  };
}

function ofMissingWork({ project, evidence }: Context, step: Untrailed): Verdict {
  const { delivery, id, events, event, label } = step;
  const fault = `Step ${id} is logged as committed, but no commit holds its work`;
  if (project.history?.shallow)
    return {
      message: `${fault} in this shallow clone. Fetch all history (fetch-depth: 0) to have it checked.`,
    };
  const results = resultsOfStep(evidence.tests, delivery, id);
  const neededNone =
    NOTHING_TO_COMMIT.test(event.data) ||
    events.findLast(isGreen)?.outcome === 'skipped' ||
    (results.length > 0 && results.every((test) => test.class === 'green'));
  const labelled = label ? `: ${shortCommit(label.id)} has its Step-ID and changes no code` : '';
  if (neededNone) {
    const message = `${fault}${labelled}. It seems to have needed none, so append a COMMIT that is SKIPPED as NOT_APPLICABLE.`;
    return { message, byDefault: 'notice', atMost: label ? 'notice' : 'warning' };
  }
  return {
    message: `${fault}${labelled}. Commit the work with "Step-Id: ${id}", or reopen the step by appending a COMMIT that failed.`,
    // A step may find its behaviour built, and commit only the record of that.
    atMost: step.isLabelInTime && !lacksPlannedCode(project, step) ? 'warning' : undefined,
  };
}

/** Whether a production file of the step is absent, or still holds a stub. */
function lacksPlannedCode(project: Project, { delivery, id }: Untrailed): boolean {
  const step = stepsById(delivery).get(id);
  const planned = step?.files.filter((entry) => isProductionCode(entry) && !isPattern(entry)) ?? [];
  if (!step || planned.length === 0) return false;
  const present = project.files.filter((path) => isProductionCode(path) && namesFile(step, path));
  return present.length === 0 || present.some((path) => stubsAt(project, path, false).length > 0);
}
