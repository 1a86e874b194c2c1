import { context } from '@actions/github';
import { excerpt } from '../wording.js';
import { callApi } from './api.js';

export type Mark = 'pending' | 'success' | 'failure' | 'error';

const NEED = '"statuses: write"';
// GitHub takes 140 characters.
const LONGEST_DESCRIPTION = 130;

/** One gate's verdicts, kept as commit statuses: unlike cache entries, those outlast a quiet week. */
export class CommitMarks {
  private readonly name: string;

  constructor(
    private readonly token: string,
    gateKey: string,
  ) {
    const gate = [context.workflow, context.job, gateKey].filter(Boolean).join(' / ');
    // Never the name of a job, which a ruleset would take for the required check.
    this.name = `wavegate verdict: ${gate}`.trim().slice(0, 250);
  }

  async read(commit: string): Promise<string | undefined> {
    const { data } = await callApi(this.token, NEED, ({ rest }) =>
      rest.repos.getCombinedStatusForRef({ ...context.repo, ref: commit, per_page: 100 }),
    );
    // Gitea and Forgejo call the state "status", and give null for an empty list.
    const statuses = data.statuses as { context: string; state?: string; status?: string }[] | null;
    const own = statuses?.find((each) => each.context === this.name);
    return own?.state ?? own?.status;
  }

  async write(commit: string, state: Mark, description: string): Promise<void> {
    await callApi(this.token, NEED, ({ rest }) =>
      rest.repos.createCommitStatus({
        ...context.repo,
        sha: commit,
        state,
        context: this.name,
        // The API refuses characters of four bytes, such as emoji.
        description: excerpt(description.replace(/[\ud800-\udfff]/g, ''), LONGEST_DESCRIPTION),
      }),
    );
  }
}
