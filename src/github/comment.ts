import { context, getOctokit } from '@actions/github';
import { messageOf } from '../errors.js';
import { excerpt } from '../wording.js';
import { isRefusal, isTransient, withRetries } from './retry.js';

export interface Comment {
  readonly pullRequest: number;
  /** Tells this gate's comment from those of other gates. */
  readonly key: string;
  /** Makes the text, within a size in bytes. */
  readonly text: (mostBytes: number) => string;
  /** Whether to post when there is no earlier comment to bring up to date. */
  readonly worthPosting: boolean;
}

type Octokit = ReturnType<typeof getOctokit>;

// The limit counts characters, and no character takes less than a byte.
const MOST_BYTES = 65_536;
const REQUEST_TIMEOUT_MS = 20_000;
const WORKFLOW_LOGIN = 'github-actions[bot]';

/** Keeps one comment on the pull request. Throws one line that says what to do. */
export async function publishComment(token: string, comment: Comment): Promise<void> {
  if (token === '') {
    if (comment.worthPosting) throw new Error('the token input is empty');
    return;
  }
  const octokit = getOctokit(token);
  octokit.hook.before('request', ({ request }) => {
    request.signal = AbortSignal.timeout(REQUEST_TIMEOUT_MS);
  });
  const key = comment.key === '' ? '' : `:${encodeURIComponent(comment.key.toWellFormed())}`;
  const marker = `<!-- wavegate${key} -->`;
  const body = `${marker}\n${comment.text(MOST_BYTES - marker.length - 1)}`.trimEnd();
  try {
    // Each attempt lists the comments again: a request that failed may still have posted.
    await withRetries(() => upsert(octokit, comment, marker, body));
  } catch (error) {
    const cause = excerpt(messageOf(error));
    const remedy = `the token needs "pull-requests: write", which a fork's run never has (${cause})`;
    throw new Error(isRefusal(error) ? remedy : `GitHub's API failed (${cause})`, { cause: error });
  }
}

async function upsert(
  octokit: Octokit,
  { pullRequest, worthPosting }: Comment,
  marker: string,
  body: string,
): Promise<void> {
  const { issues } = octokit.rest;
  const issue = { ...context.repo, issue_number: pullRequest };
  const comments = await octokit.paginate(issues.listComments, { ...issue, per_page: 100 });
  // Anyone can paste the marker, so the author has to match too.
  const marked = comments.filter((each) => each.body?.startsWith(marker));
  const login = marked.length === 0 ? undefined : await loginOf(octokit);
  const own = marked.find(
    ({ user }) =>
      user?.login === login || (user?.type === 'Bot' && user.login === `${login ?? ''}[bot]`),
  );
  if (!own) {
    if (worthPosting) await issues.createComment({ ...issue, body });
  } else if (own.body !== body) {
    await issues.updateComment({ ...context.repo, comment_id: own.id, body });
  }
}

/** `GET /user` refuses the tokens of workflows and apps, whereas GraphQL names every kind. */
async function loginOf(octokit: Octokit): Promise<string> {
  try {
    const { viewer } = await octokit.graphql<{ viewer: { login: string } }>(
      'query { viewer { login } }',
    );
    return viewer.login;
  } catch (error) {
    if (isTransient(error)) throw error;
    return WORKFLOW_LOGIN;
  }
}
