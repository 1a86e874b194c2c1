import { createHash } from 'node:crypto';
import type { Model } from '../judge/model.js';
import { exchangeFiles } from '../judge/question-files.js';
import { withoutSecrets } from '../judge/secrets.js';
import type { JudgeSettings } from '../judge/settings.js';
import { parseAnswer } from '../project/contradictions/judge/answer.js';
import type { JudgeUsage } from '../project/contradictions/judge/evidence.js';
import type { Answer } from '../project/contradictions/judge/read-feature.js';
import type { Store } from '../run/store.js';
import { count } from '../wording.js';

/** A judge that is down would otherwise cost an audit its time limit once for every feature. */
const MAX_FAILURES_IN_A_ROW = 3;
const CHARACTERS_IN_A_TOKEN = 4;
const NO_ANSWER = 'gave no JSON answer with a list of contradictions';

/** Gets answers for one run of the gate, and keeps count of what they cost. */
export class JudgeSession {
  usage: JudgeUsage = {
    calls: 0,
    storedAnswers: 0,
    inputTokens: 0,
    outputTokens: 0,
    isEstimate: false,
    pending: [],
  };
  private failures = 0;

  constructor(
    private readonly settings: JudgeSettings,
    private readonly store: Store | undefined,
  ) {}

  askFiles(folder: string, prompt: string): Answer {
    const { question, answer, text } = exchangeFiles(folder, prompt);
    const pairs = text === undefined ? undefined : parseAnswer(text);
    if (pairs) return this.stored(pairs);
    this.usage = { ...this.usage, pending: [...this.usage.pending, question] };
    return {
      failure: text === undefined ? `has yet to answer ${question}` : `${NO_ANSWER} in ${answer}`,
    };
  }

  async askModel(model: Model, prompt: string): Promise<Answer> {
    const key = `answer-${createHash('sha256').update(`${model.identity}\n${prompt}`).digest('hex')}`;
    const kept = parseAnswer((await this.store?.load(key))?.text ?? '');
    if (kept) return this.stored(kept);
    if (this.failures >= MAX_FAILURES_IN_A_ROW)
      return { failure: `was given up after ${MAX_FAILURES_IN_A_ROW} failures in a row` };
    const { budgetTokens } = this.settings;
    if (this.usage.inputTokens + this.usage.outputTokens + tokensIn(prompt) > budgetTokens)
      return { failure: `reached its budget of ${count(budgetTokens, 'token')}` };
    const answer = await this.call(model, prompt);
    this.failures = 'failure' in answer ? this.failures + 1 : 0;
    if ('pairs' in answer)
      await this.store?.save(key, JSON.stringify({ contradictions: answer.pairs }));
    return answer;
  }

  private stored(pairs: Extract<Answer, { pairs: unknown }>['pairs']): Answer {
    this.usage = { ...this.usage, storedAnswers: this.usage.storedAnswers + 1 };
    return { pairs };
  }

  private async call(model: Model, prompt: string): Promise<Answer> {
    const reply = await model.ask(prompt);
    const estimate =
      'text' in reply ? { input: tokensIn(prompt), output: tokensIn(reply.text) } : undefined;
    const tokens = reply.tokens ?? estimate;
    const { usage } = this;
    this.usage = {
      ...usage,
      calls: usage.calls + 1,
      inputTokens: usage.inputTokens + (tokens?.input ?? 0),
      outputTokens: usage.outputTokens + (tokens?.output ?? 0),
      isEstimate: usage.isEstimate || tokens !== reply.tokens,
    };
    if ('failure' in reply) return { failure: withoutSecrets(reply.failure, this.settings) };
    const pairs = parseAnswer(withoutSecrets(reply.text, this.settings));
    return pairs ? { pairs } : { failure: NO_ANSWER };
  }
}

function tokensIn(text: string): number {
  return Math.ceil(text.length / CHARACTERS_IN_A_TOKEN);
}
