import { InputError } from '../errors.js';
import type { GateOptions } from '../gate/options.js';
import type { Clone } from '../repo/clone.js';
import { shortCommit } from '../wording.js';
import type { PullRequestEvent, WorkflowEvent } from './event.js';
import { type Start, startOfPush } from './push-range.js';

export interface EventRange extends Start {
  /** Null when the work tree holds the commits to judge. */
  readonly head: string | null;
  /** The judged commit: `head`, or the one that is checked out. */
  readonly tip: string | undefined;
}

/** Turns the event into commits. The `base` and `head` inputs overrule it. */
export function rangeOf(
  event: WorkflowEvent,
  options: GateOptions,
  clone: Clone | undefined,
): EventRange {
  const privileged = event.kind === 'pull request' && event.privileged;
  if (privileged) refuseCommands(options);
  if (!clone) {
    if (event.kind === 'audit') return { base: options.base, head: options.head, tip: undefined };
    throw new InputError(
      `${options.dir} is no git checkout. Run actions/checkout first; in a container, install git before it`,
    );
  }
  clone.completeHistory();
  const checkedOut = clone.repository.findCommit('HEAD');
  const followsEvent = options.base === null || privileged;
  const head =
    options.head === null
      ? headOutsideCheckout(clone, followsEvent ? commitOf(event) : undefined, checkedOut, options)
      : clone.named(options.head);
  const tip = head ?? checkedOut;
  if (tip === undefined) return { base: options.base, head, tip };
  const start =
    options.base === null ? startOf(event, clone, tip) : startAt(options.base, clone, tip);
  return { ...start, head, tip };
}

function startAt(ref: string, clone: Clone, tip: string): Start {
  const base = clone.named(ref);
  if (!clone.contains(base, tip)) return { base };
  return { base, note: `No commit was judged: the base input, "${ref}", already holds them all.` };
}

function refuseCommands({ testCommand, setupCommand, judge }: GateOptions): void {
  const judgeRunsHere = judge !== null && !('url' in judge.choice);
  if (testCommand === null && setupCommand === null && !judgeRunsHere) return;
  throw new InputError(
    "no command runs under pull_request_target or with the pull-request input, where it could hand the job's secrets to the pull request's author. Remove test-command, setup-command and judge-command or a claude judge, or use the pull_request event",
  );
}

function commitOf(event: WorkflowEvent): string | undefined {
  if (event.kind === 'pull request') return event.head.sha;
  if (event.kind === 'merge group') return event.head_sha;
  return event.kind === 'push' ? event.after : undefined;
}

/** The event's commit when the checkout lacks it, so that the gate never judges the wrong tree. */
function headOutsideCheckout(
  clone: Clone,
  wanted: string | undefined,
  checkedOut: string | undefined,
  { testCommand, testReports }: GateOptions,
): string | null {
  if (wanted === undefined) return null;
  const commit = clone.commit(wanted);
  if (commit === undefined) throw clone.lacks(`the event's commit ${shortCommit(wanted)}`);
  if (checkedOut !== undefined && clone.contains(checkedOut, commit)) return null;
  if (testCommand === null && testReports.length === 0) return commit;
  throw new InputError(
    `the checkout does not hold the event's commit ${shortCommit(commit)}, so its tests say nothing about the change. Check that commit out, or remove test-command and test-report`,
  );
}

function startOf(event: WorkflowEvent, clone: Clone, tip: string): Start {
  switch (event.kind) {
    case 'pull request':
      return { base: baseOfPullRequest(clone, event, tip) };
    case 'push':
      return startOfPush(clone, event, tip);
    case 'merge group':
      return { base: clone.named(event.base_sha) };
    case 'audit':
      return { base: null };
  }
}

/** The payload's `base.sha` can be stale, and a range from there holds other people's commits. */
function baseOfPullRequest(clone: Clone, { base, head }: PullRequestEvent, tip: string): string {
  const [target, merged] = clone.parentsOf(tip);
  if (target !== undefined && merged === head.sha) return target;
  const recorded = clone.commit(base.sha);
  const current = base.ref === undefined ? undefined : clone.branch(base.ref);
  // Once the pull request is merged, its branch would leave nothing to judge.
  const usable = current !== undefined && !clone.contains(current, head.sha);
  if (usable && (recorded === undefined || !clone.contains(recorded, current))) return current;
  if (recorded === undefined) throw clone.lacks(`the base commit ${shortCommit(base.sha)}`);
  return recorded;
}
