import { context } from '@actions/github';
import { InputError, messageOf } from '../errors.js';
import { parseDescription } from '../formats/documents/checklist.js';
import type { Commit } from '../repo/history.js';
import { callApi } from './api.js';
import { type PullRequestEvent, pullRequestEvent, type WorkflowEvent } from './event.js';

export interface Described {
  readonly description: string | null;
  /** Where the description came from, or why it is missing. */
  readonly note?: string;
}

interface Summary {
  readonly number: number;
  readonly body: string | null;
}

const NEED = '"pull-requests: read"';
// As in "refs/heads/gh-readonly-queue/main/pr-7-<commit>".
const QUEUED_NUMBER = /\/pr-(\d{1,9})(?:-[0-9a-f]+)?$/;

/** The pull request that an input names. The job may hold secrets, so its commits are only data. */
export async function namedPullRequest(token: string, number: number): Promise<PullRequestEvent> {
  try {
    return pullRequestEvent(await getPullRequest(token, number), true);
  } catch (error) {
    throw new InputError(`cannot find pull request #${number}: ${messageOf(error)}`);
  }
}

/** The descriptions of the pull requests whose commits are judged, where they hold a checklist. */
export async function descriptionOf(
  event: WorkflowEvent,
  token: string,
  judged: readonly Commit[],
): Promise<Described> {
  if (event.kind === 'pull request') return { description: event.body };
  try {
    const found = (await pullRequestsOf(event, token, judged)).filter(
      ({ body }) => parseDescription(body).length > 0,
    );
    if (found.length === 0) return { description: null };
    return {
      description: found.map(({ body }) => body).join('\n\n---\n\n'),
      note: `Read the checklist in the description of ${found.map(({ number }) => `pull request ${number}`).join(' and ')}.`,
    };
  } catch (error) {
    return {
      description: null,
      note: `No pull request's description was read for a checklist: ${messageOf(error)}.`,
    };
  }
}

async function pullRequestsOf(
  event: WorkflowEvent,
  token: string,
  judged: readonly Commit[],
): Promise<Summary[]> {
  if (event.kind === 'merge group') {
    const number = QUEUED_NUMBER.exec(event.head_ref ?? '')?.[1];
    return number === undefined ? [] : [await getPullRequest(token, Number(number))];
  }
  if (event.kind !== 'push' || judged.length === 0) return [];
  // One request covers a push of any length. A merge, a squash and a rebase all name their commit.
  const latest = { state: 'closed', sort: 'updated', direction: 'desc', per_page: 100 } as const;
  const { data } = await callApi(token, NEED, ({ rest }) =>
    rest.pulls.list({ ...context.repo, ...latest }),
  );
  const commits = new Set(judged.map(({ id }) => id));
  return data.filter((each) => each.merged_at !== null && commits.has(each.merge_commit_sha ?? ''));
}

async function getPullRequest(token: string, number: number): Promise<Summary> {
  const { data } = await callApi(token, NEED, ({ rest }) =>
    rest.pulls.get({ ...context.repo, pull_number: number }),
  );
  return data;
}
