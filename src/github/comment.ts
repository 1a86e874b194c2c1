import { context, getOctokit } from '@actions/github';

const MARKER = '<!-- wavegate -->';

export async function upsertComment(
  token: string,
  pullRequest: number,
  text: string,
): Promise<void> {
  const { rest, paginate } = getOctokit(token);
  const issue = { ...context.repo, issue_number: pullRequest };
  const comments = await paginate(rest.issues.listComments, { ...issue, per_page: 100 });
  const own = comments.find(({ user, body }) => user?.type === 'Bot' && body?.startsWith(MARKER));
  const body = `${MARKER}\n${text}`;
  if (!own) await rest.issues.createComment({ ...issue, body });
  else if (own.body !== body)
    await rest.issues.updateComment({ ...context.repo, comment_id: own.id, body });
}
