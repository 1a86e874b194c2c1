import { getOctokit } from '@actions/github';
import { messageOf } from '../errors.js';
import { excerpt } from '../wording.js';
import { isRefusal, withRetries } from './retry.js';

export type Octokit = ReturnType<typeof getOctokit>;

const REQUEST_TIMEOUT_MS = 20_000;

/** Does the work, again if need be. Throws one line; `need` is what a refused token lacks. */
export async function callApi<Result>(
  token: string,
  need: string,
  work: (octokit: Octokit) => Promise<Result>,
): Promise<Result> {
  if (token === '') throw new Error('the token input is empty');
  const octokit = getOctokit(token);
  octokit.hook.before('request', ({ request }) => {
    request.signal = AbortSignal.timeout(REQUEST_TIMEOUT_MS);
  });
  try {
    return await withRetries(() => work(octokit));
  } catch (error) {
    const fault = isRefusal(error) ? `the token needs ${need}` : "GitHub's API failed";
    throw new Error(`${fault} (${excerpt(messageOf(error))})`, { cause: error });
  }
}
