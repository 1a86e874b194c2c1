import { setTimeout as sleep } from 'node:timers/promises';
import * as v from 'valibot';
import { codeOf } from '../errors.js';
import { tryJson } from '../formats/reports/json/json-values.js';
import { count } from '../wording.js';

export interface Request {
  readonly url: string;
  readonly headers: Readonly<Record<string, string>>;
  readonly body: unknown;
  readonly timeoutSeconds: number;
}

type Outcome = { readonly json: unknown } | { readonly failure: string };
type Attempt = Outcome | { readonly failure: string; readonly retryAfterSeconds: number | null };

const ATTEMPTS = 4;
const FIRST_WAIT_SECONDS = 0.5;
const LONGEST_WAIT_SECONDS = 60;
/** Sent with status 429 like a rate limit, but waiting does not help. */
const OUT_OF_CREDIT = /quota|spend|billing/;

// An error's message may repeat the key, so only its kind is kept.
const kindOfError = v.fallback(
  v.optional(v.pipe(v.string(), v.regex(/^[a-z_]{1,50}$/))),
  undefined,
);
const errorBody = v.object({ error: v.object({ code: kindOfError, type: kindOfError }) });

/** Posts JSON, and tries again after a rate limit, a server error or a lost connection. */
export async function postJson(request: Request): Promise<Outcome> {
  for (let attempts = 1; ; attempts++) {
    const attempt = await post(request);
    if (!('retryAfterSeconds' in attempt)) return attempt;
    const wait = attempt.retryAfterSeconds ?? FIRST_WAIT_SECONDS * 2 ** (attempts - 1);
    if (attempts === ATTEMPTS || wait > LONGEST_WAIT_SECONDS)
      return { failure: `${attempt.failure} after ${count(attempts, 'attempt')}` };
    await sleep(wait * 1000);
  }
}

async function post({ url, headers, body, timeoutSeconds }: Request): Promise<Attempt> {
  const signal = AbortSignal.timeout(timeoutSeconds * 1000);
  try {
    const response = await fetch(url, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...headers },
      body: JSON.stringify(body),
      // A redirect would take the key to another address.
      redirect: 'manual',
      signal,
    });
    const json = tryJson(await response.text());
    return response.ok ? { json } : refusalOf(response, json);
  } catch (error) {
    if (signal.aborted) return { failure: `took more than ${count(timeoutSeconds, 'second')}` };
    const code = error instanceof Error ? codeOf(error.cause) : undefined;
    const failure = `could not be reached${code === undefined ? '' : ` (${code})`}`;
    return { failure, retryAfterSeconds: null };
  }
}

function refusalOf({ status, headers }: Response, json: unknown): Attempt {
  const parsed = v.safeParse(errorBody, json);
  const kind = parsed.success ? (parsed.output.error.code ?? parsed.output.error.type) : undefined;
  const failure = `answered with status ${status}${kind === undefined ? '' : ` (${kind})`}`;
  const isPassing = [408, 409, 429].includes(status) || status >= 500;
  if (!isPassing || OUT_OF_CREDIT.test(kind ?? '') || headers.get('x-should-retry') === 'false')
    return { failure };
  return { failure, retryAfterSeconds: secondsIn(headers.get('retry-after')) };
}

/** The header holds seconds or a date. */
function secondsIn(header: string | null): number | null {
  if (header === null) return null;
  const seconds = /^[\d.]+$/.test(header)
    ? Number(header)
    : (Date.parse(header) - Date.now()) / 1000;
  return Number.isNaN(seconds) ? null : Math.max(0, seconds);
}
