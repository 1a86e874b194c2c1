import { context } from '@actions/github';
import { InputError } from '../errors.js';
import * as v from 'valibot';

const Tip = v.object({
  sha: v.string(),
  ref: v.optional(v.string()),
  // Null once a fork is deleted.
  repo: v.nullish(v.object({ full_name: v.optional(v.string()) })),
});

const PullRequest = v.object({
  number: v.number(),
  body: v.nullish(v.string(), null),
  base: Tip,
  head: Tip,
});

const Push = v.object({
  ref: v.optional(v.string()),
  before: v.string(),
  after: v.string(),
  commits: v.nullish(v.array(v.object({ id: v.string() })), []),
  repository: v.optional(v.object({ default_branch: v.optional(v.string()) })),
});

const MergeGroup = v.object({
  base_sha: v.string(),
  head_sha: v.string(),
  head_ref: v.optional(v.string()),
});

export type PullRequestEvent = v.InferOutput<typeof PullRequest> & {
  readonly kind: 'pull request';
  /** The job has secrets and a write token, whoever opened the pull request. */
  readonly privileged: boolean;
};
export type PushEvent = v.InferOutput<typeof Push> & { readonly kind: 'push' };
export type MergeGroupEvent = v.InferOutput<typeof MergeGroup> & { readonly kind: 'merge group' };
export type WorkflowEvent =
  PullRequestEvent | PushEvent | MergeGroupEvent | { readonly kind: 'audit' };

export function readEvent(): WorkflowEvent {
  const { eventName, payload } = context;
  switch (eventName) {
    case 'pull_request':
    case 'pull_request_target':
    case 'pull_request_review':
    case 'pull_request_review_comment':
      return pullRequestEvent(payload.pull_request, eventName === 'pull_request_target');
    case 'push':
      return { kind: 'push', ...parse(Push, payload) };
    case 'merge_group':
      return { kind: 'merge group', ...parse(MergeGroup, payload.merge_group) };
    default:
      return { kind: 'audit' };
  }
}

export function pullRequestEvent(payload: unknown, privileged: boolean): PullRequestEvent {
  return { kind: 'pull request', privileged, ...parse(PullRequest, payload) };
}

/** Whether a push goes to the default branch, or to a forge that does not name one. */
export function isToTrunk({ ref, repository }: PushEvent): boolean {
  const trunk = repository?.default_branch;
  return trunk === undefined || ref === `refs/heads/${trunk}`;
}

/** Whether no fork's code or artifact can reach this job, as it can under `workflow_run`. */
export function isOfOwnCode(event: WorkflowEvent): boolean {
  if (event.kind === 'audit') return ['schedule', 'workflow_dispatch'].includes(context.eventName);
  if (event.kind !== 'pull request') return true;
  const { repo } = event.head;
  const own = process.env.GITHUB_REPOSITORY?.toLowerCase();
  return !event.privileged && repo !== null && (repo?.full_name?.toLowerCase() ?? own) === own;
}

/** A push names no commit before a new ref, or after a deleted one. */
export function isNoCommit(id: string): boolean {
  return /^0+$/.test(id);
}

function parse<Schema extends v.GenericSchema>(
  schema: Schema,
  payload: unknown,
): v.InferOutput<Schema> {
  const result = v.safeParse(schema, payload);
  if (result.success) return result.output;
  const field = v.getDotPath(result.issues[0]) ?? 'payload';
  throw new InputError(`the ${context.eventName} event has no valid "${field}"`);
}
