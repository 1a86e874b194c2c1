import * as v from 'valibot';
import { postJson } from './http.js';
import { CUT_OFF, type Model, type Reply, UNREADABLE } from './model.js';

export interface Endpoint {
  readonly model: string;
  /** Without the path of the call. Null for the maker's own service. */
  readonly url: string | null;
  readonly key: string | null;
  readonly timeoutSeconds: number;
}

/** Room for a model that thinks before it answers. Anthropic's API requires a limit. */
const MAX_ANSWER_TOKENS = 16_000;

const message = v.object({
  content: v.array(v.object({ type: v.string(), text: v.optional(v.string(), '') })),
  stop_reason: v.nullish(v.string()),
  usage: v.fallback(
    v.optional(v.object({ input_tokens: v.number(), output_tokens: v.number() })),
    undefined,
  ),
});

export function anthropicModel({ model, url, key, timeoutSeconds }: Endpoint): Model {
  const base = (url ?? 'https://api.anthropic.com').replace(/\/v1$/, '');
  return {
    name: model,
    identity: JSON.stringify(['anthropic', base, model]),
    async ask(content): Promise<Reply> {
      const outcome = await postJson({
        url: `${base}/v1/messages`,
        headers: {
          'anthropic-version': '2023-06-01',
          ...(key === null ? {} : { 'x-api-key': key }),
        },
        body: { model, max_tokens: MAX_ANSWER_TOKENS, messages: [{ role: 'user', content }] },
        timeoutSeconds,
      });
      if ('failure' in outcome) return outcome;
      const { success, output } = v.safeParse(message, outcome.json);
      if (!success) return { failure: UNREADABLE };
      const { usage, stop_reason: stop } = output;
      const tokens = usage && { input: usage.input_tokens, output: usage.output_tokens };
      if (stop === 'max_tokens' || stop === 'model_context_window_exceeded')
        return { failure: CUT_OFF, tokens };
      const texts = output.content.filter(({ type }) => type === 'text').map(({ text }) => text);
      return { text: texts.join(''), tokens };
    },
  };
}

const completion = v.object({
  choices: v.tupleWithRest(
    [
      v.object({
        message: v.object({ content: v.nullish(v.string(), '') }),
        finish_reason: v.nullish(v.string()),
      }),
    ],
    v.unknown(),
  ),
  usage: v.fallback(
    v.optional(v.object({ prompt_tokens: v.number(), completion_tokens: v.number() })),
    undefined,
  ),
});

export function openAiModel({ model, url, key, timeoutSeconds }: Endpoint): Model {
  const base = url ?? 'https://api.openai.com/v1';
  return {
    name: model,
    identity: JSON.stringify(['openai', base, model]),
    async ask(content): Promise<Reply> {
      const outcome = await postJson({
        url: `${base}/chat/completions`,
        headers: key === null ? {} : { authorization: `Bearer ${key}` },
        // Hosts and models disagree on every other parameter, even on the limit for the answer.
        body: { model, messages: [{ role: 'user', content }] },
        timeoutSeconds,
      });
      if ('failure' in outcome) return outcome;
      const { success, output } = v.safeParse(completion, outcome.json);
      if (!success) return { failure: UNREADABLE };
      const { usage, choices } = output;
      const tokens = usage && { input: usage.prompt_tokens, output: usage.completion_tokens };
      return choices[0].finish_reason === 'length'
        ? { failure: CUT_OFF, tokens }
        : { text: choices[0].message.content, tokens };
    },
  };
}
