import { InputError } from '../errors.js';

export type JudgeChoice =
  | { readonly kind: 'anthropic' | 'openai'; readonly model: string; readonly url: string | null }
  | { readonly kind: 'claude'; readonly model: string | null }
  | { readonly kind: 'command'; readonly line: string }
  | { readonly kind: 'files'; readonly folder: string };

export interface JudgeSettings {
  readonly choice: JudgeChoice;
  /** The key that was given for the judge alone, rather than in its maker's variable. */
  readonly key: string | null;
  /** The variables that a command gets and the tests do not. */
  readonly variables: readonly string[];
  readonly timeoutSeconds: number;
  readonly budgetTokens: number;
  /** The most characters of documents in one prompt. */
  readonly size: number;
}

const MODEL = /^(anthropic|openai|claude)(?::(\w[\w.:/@[\]-]{0,199}))?$/;
const VARIABLE = /^[A-Z_]\w*$/i;
const WAYS = ['judge', 'judge-command', 'judge-files'];

/** The judge that the options name, if any. */
export function readJudgeChoice(given: (name: string) => string | null): JudgeChoice | null {
  const named = WAYS.filter((name) => given(name) !== null);
  if (named.length > 1) throw new InputError(`${named.join(' and ')} each name a judge; keep one`);
  const [spec, line, folder] = WAYS.map(given);
  const choice = typeof spec === 'string' ? modelNamedBy(spec, given('judge-url')) : null;
  if (given('judge-url') !== null && !(choice && 'url' in choice))
    throw new InputError('judge-url needs judge to be openai:MODEL or anthropic:MODEL');
  if (typeof line === 'string') return { kind: 'command', line };
  return typeof folder === 'string' ? { kind: 'files', folder } : choice;
}

export function variableNamed(name: string): string {
  if (VARIABLE.test(name)) return name;
  // What was given may be the secret itself, so it is not repeated.
  throw new InputError('judge-env takes the names of variables, without their values');
}

function modelNamedBy(spec: string, url: string | null): JudgeChoice {
  const [, kind, model] = MODEL.exec(spec) ?? [];
  if (kind === 'claude') return { kind, model: model ?? null };
  if ((kind === 'anthropic' || kind === 'openai') && model !== undefined)
    return { kind, model, url: url === null ? null : baseAddress(url) };
  throw new InputError(
    `judge must be anthropic:MODEL, openai:MODEL, claude or claude:MODEL, not "${spec}"`,
  );
}

function baseAddress(given: string): string {
  const url = URL.canParse(given) ? new URL(given) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.username + url.password + url.search !== '')
    throw new InputError(
      'judge-url must be an http or https address without a login or a query, such as http://localhost:11434/v1',
    );
  return `${url.origin}${url.pathname}`.replace(/(?:\/chat\/completions|\/messages)?\/?$/, '');
}
