import { LimitExceeded, MAX_NESTING } from '../limits.js';
import type { TestFailure } from './test-case.js';

// Each is far above what real runs write, and keeps one report within a gigabyte of memory.
export const MAX_TEXT_CHARACTERS = 128 * 1024 ** 2;
export const MAX_TEXT_LINES = 3_000_000;
const MAX_TESTS = 500_000;
const MAX_FAILED_TESTS = 100_000;
const MAX_JSON_VALUES = 12_000_000;

/** Counts a report's tests and failures as they are read. Throws LimitExceeded. */
export class Tally {
  private tests = 0;
  private failed = 0;
  private characters = 0;

  add(failures: readonly TestFailure[]): void {
    limitTests(++this.tests);
    if (failures.length === 0) return;
    if (++this.failed > MAX_FAILED_TESTS) {
      throw new LimitExceeded(`it has over ${MAX_FAILED_TESTS} failing tests`);
    }
    for (const { message, detail } of failures) this.characters += message.length + detail.length;
    if (this.characters > MAX_TEXT_CHARACTERS) {
      throw new LimitExceeded('its failures hold over 128 MB of text');
    }
  }
}

export function limitTests(amount: number): void {
  if (amount > MAX_TESTS) throw new LimitExceeded(`it has over ${MAX_TESTS} tests`);
}

/** Each test that a summary counts takes memory, however short the report is. */
export function limitCounts(counts: readonly string[]): void {
  limitTests(counts.reduce((sum, count) => sum + Number(count), 0));
}

/** Parsed, `{},` takes twenty times its size, so long JSON is counted before it is parsed. */
export function limitJson(texts: readonly string[]): void {
  if (texts.reduce((sum, { length }) => sum + length, 0) < MAX_JSON_VALUES / 4) return;
  if (texts.reduce((sum, text) => sum + valuesIn(text), 0) > MAX_JSON_VALUES) {
    throw new LimitExceeded(`its JSON has over ${MAX_JSON_VALUES} values`);
  }
}

const OPENS_JSON = /^\s{0,200}[{[]/;

/** About how many values the list or object at the start of a text holds. */
function valuesIn(text: string): number {
  if (!OPENS_JSON.test(text)) return 0;
  let [values, depth] = [0, 0];
  for (let at = 0; at < text.length && values <= MAX_JSON_VALUES; at++) {
    const character = text[at];
    if (character === '"') at = stringEnd(text, at);
    else if (character === ',') values++;
    else if (character === '{' || character === '[') {
      values++;
      // A failure may quote a deep value, hence the margin.
      if (++depth > MAX_NESTING * 100) throw new LimitExceeded('its JSON nests too deeply');
    } else if ((character === '}' || character === ']') && --depth === 0) break;
  }
  return values;
}

function stringEnd(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); end !== -1; end = text.indexOf('"', end + 1)) {
    let backslashes = 0;
    while (text[end - 1 - backslashes] === '\\') backslashes++;
    if (backslashes % 2 === 0) return end;
  }
  return text.length;
}
