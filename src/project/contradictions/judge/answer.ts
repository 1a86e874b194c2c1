import * as v from 'valibot';
import type { JudgedPair } from './evidence.js';

const answerSchema = v.object({ contradictions: v.array(v.unknown()) });
const pairSchema = v.object({
  earlier: v.string(),
  later: v.string(),
  why: v.fallback(v.string(), ''),
});

const KEY = '"contradictions"';
const STRING_OR_BRACE = /"(?:[^"\\\n]|\\.){0,20000}"|[{}]/g;
/** The answer comes last, so the end of a very long output is enough. */
const MAX_OUTPUT_LENGTH = 200_000;
const MAX_TRIES = 20;

/** The pairs in the last JSON answer of an output, which may hold prose too. Undefined without one. */
export function parseAnswer(output: string): JudgedPair[] | undefined {
  const text = output.slice(-MAX_OUTPUT_LENGTH);
  let start = text.lastIndexOf(KEY);
  for (let tries = 0; tries < MAX_TRIES && start > 0; tries++) {
    start = text.lastIndexOf('{', start - 1);
    const answer = v.safeParse(answerSchema, objectAt(text, start));
    if (!answer.success) continue;
    const { contradictions } = answer.output;
    const pairs = contradictions.flatMap((entry) => {
      const pair = v.safeParse(pairSchema, entry);
      return pair.success ? pair.output : [];
    });
    // A list of nothing but malformed entries is not the same as an empty one.
    return pairs.length === 0 && contradictions.length > 0 ? undefined : pairs;
  }
  return undefined;
}

function objectAt(text: string, start: number): unknown {
  if (start === -1) return undefined;
  let depth = 0;
  for (const { 0: token, index } of text.slice(start).matchAll(STRING_OR_BRACE)) {
    if (token === '{') depth++;
    if (token === '}' && --depth === 0) return parsed(text.slice(start, start + index + 1));
  }
  return undefined;
}

function parsed(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}
