import { context } from '@actions/github';
import { callApi, type Octokit } from './api.js';
import { isTransient } from './retry.js';

export interface Comment {
  readonly pullRequest: number;
  /** Tells this gate's comment from those of other gates. */
  readonly key: string;
  /** Makes the text, within a size in bytes. */
  readonly text: (mostBytes: number) => string;
  /** Whether to post when there is no earlier comment to bring up to date. */
  readonly worthPosting: boolean;
}

// The limit counts characters, and no character takes less than a byte.
const MOST_BYTES = 65_536;
const NEED = `"pull-requests: write", which a fork's run never has`;
const WORKFLOW_LOGIN = 'github-actions[bot]';
// The built-in account of workflows on Gitea and Forgejo. No person can have a negative id.
const GITEA_WORKFLOW_USER = -2;

/** Keeps one comment on the pull request. Throws one line that says what to do. */
export async function publishComment(token: string, comment: Comment): Promise<void> {
  if (token === '' && !comment.worthPosting) return;
  const key = comment.key === '' ? '' : `:${encodeURIComponent(comment.key.toWellFormed())}`;
  const marker = `<!-- wavegate${key} -->`;
  const body = `${marker}\n${comment.text(MOST_BYTES - marker.length - 1)}`.trimEnd();
  // Each attempt lists the comments again: a request that failed may still have posted.
  await callApi(token, NEED, (octokit) => upsert(octokit, comment, marker, body));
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
      user?.login === login ||
      (user?.type === 'Bot' && user.login === `${login ?? ''}[bot]`) ||
      (login === WORKFLOW_LOGIN && user?.id === GITEA_WORKFLOW_USER),
  );
  if (!own) {
    if (worthPosting) await issues.createComment({ ...issue, body });
  } else if (own.body !== body) {
    await issues.updateComment({ ...context.repo, comment_id: own.id, body });
  }
}

/** GitHub names every kind of token through GraphQL alone. Gitea and Forgejo have only REST. */
async function loginOf(octokit: Octokit): Promise<string> {
  const query = 'query { viewer { login } }';
  const ways = [
    async () => (await octokit.graphql<{ viewer: { login: string } }>(query)).viewer.login,
    async () => (await octokit.rest.users.getAuthenticated()).data.login,
  ];
  for (const ask of ways) {
    try {
      return await ask();
    } catch (error) {
      if (isTransient(error)) throw error;
    }
  }
  return WORKFLOW_LOGIN;
}
