import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../errors.js';

/** What Octokit throws. A connection that failed has status 500 and no response. */
interface ApiFailure {
  readonly status?: number;
  readonly response?: { readonly headers: Readonly<Record<string, string | undefined>> };
}

const MOST_ATTEMPTS = 4;
const MOST_WAITING_SECONDS = 90;
const UNSTATED_RATE_LIMIT_SECONDS = 60;

/** Repeats the work after a server error or a rate limit, within a bounded wait. */
export async function withRetries<Result>(work: () => Promise<Result>): Promise<Result> {
  for (let attempt = 1, waited = 0; ; attempt++) {
    try {
      return await work();
    } catch (error) {
      const seconds = secondsBeforeRetry(error, attempt, Date.now());
      if (seconds === undefined || attempt === MOST_ATTEMPTS) throw error;
      waited += seconds;
      if (waited > MOST_WAITING_SECONDS) throw error;
      await sleep(seconds * 1000);
    }
  }
}

/** Undefined when asking again cannot help. */
export function secondsBeforeRetry(
  error: unknown,
  attempt: number,
  now: number,
): number | undefined {
  const { status = 0, response } = error as ApiFailure;
  const headers = response?.headers ?? {};
  const [stated, reset] = [Number(headers['retry-after']), Number(headers['x-ratelimit-reset'])];
  const backoff = 2 ** (attempt - 1);
  if (status >= 500 || (error as Error).name === 'TimeoutError')
    return stated >= 0 ? stated : backoff;
  if (status !== 403 && status !== 429) return undefined;
  if (stated >= 0) return stated;
  if (headers['x-ratelimit-remaining'] === '0' && reset > 0) return Math.max(1, reset - now / 1000);
  // Only its wording tells such a rate limit from a missing permission.
  const limited = status === 429 || /rate limit|abuse detection/i.test(messageOf(error));
  return limited ? UNSTATED_RATE_LIMIT_SECONDS * backoff : undefined;
}

export function isTransient(error: unknown): boolean {
  return secondsBeforeRetry(error, 1, Date.now()) !== undefined;
}

/** GitHub answers 404 where a token may not even know that the thing exists. */
export function isRefusal(error: unknown): boolean {
  return [401, 403, 404].includes((error as ApiFailure).status ?? 0) && !isTransient(error);
}
