import type { TestFailure } from '../../../formats/reports/test-case.js';
import type { Language, Thrown } from './language.js';

/** `assert!(c, "text")` prints only its text, so a panic is an assertion unless it says otherwise. */
export const RUST_PANIC = 'panicked';
const IS_PANIC = /^panicked$/;
const PANIC = /^[ \t]{0,40}thread '.{1,500}' (?:\(\d+\) )?panicked at (?:'(.*)', \S+$|.*\n)/gm;
const AFTER_PANIC = /^[ \t]{0,40}(?:note: run with|stack backtrace:|thread ')/m;
const STEP_PANIC = /^ {0,40}Step panicked\. Captured output: ([^]{0,8000})/m;
const OWN_WORDS = /^((?:Error: |note: (?:test did not panic|panic did not contain)).*)/m;
// What follows is the output of a program under test.
const SHOWN_OUTPUT = /\b(?:std(?:out|err)|output)(?: was)? ?[:=]/i;

export const rust: Language = {
  chainOf,
  signs: [
    { cause: 'assertion', type: IS_PANIC, opening: /^assertion (?:failed|`)/ },
    { cause: 'not-implemented', type: IS_PANIC, opening: /^not (?:yet )?implemented(?::|$)/m },
    {
      cause: 'undefined-step',
      type: IS_PANIC,
      opening: /^Step (?:doesn't match any function|match is ambiguous)/,
    },
    { cause: 'assertion', type: IS_PANIC, words: SHOWN_OUTPUT },
    {
      cause: 'environment',
      type: IS_PANIC,
      words:
        /\bOs \{ code: |\(os error \d+\)|\bkind: (?:Connection\w+|AddrInUse)|: NotPresent$|PoolTimedOut/,
    },
    { cause: 'timeout', type: IS_PANIC, words: /: Elapsed\(\(\)\)/ },
    {
      cause: 'crash',
      type: IS_PANIC,
      opening:
        /^(?:called `Option::unwrap\(\)`|index out of bounds|attempt to |range (?:start|end) index|byte index|no entry found for key|(?:RefCell )?already (?:mutably )?borrowed|internal error: entered unreachable|there is no reactor|Cannot start a runtime)/,
    },
    { cause: 'crash', type: IS_PANIC, words: /: (?:PoisonError|Any \{ \.\. \})/ },
    { cause: 'assertion', type: IS_PANIC },
  ],
};

function chainOf({ message, detail, language }: TestFailure): Thrown[] | undefined {
  if (language !== 'rust' && !detail.trimStart().startsWith('thread ')) return undefined;
  // A panic of the main thread, beside others, is that of a program which the test ran.
  const isMain = (match: RegExpExecArray): number => Number(match[0].includes("thread 'main' "));
  const matches = [...detail.matchAll(PANIC)]
    .slice(-20)
    .sort((left, right) => isMain(right) - isMain(left));
  const panics = matches.map((match) => {
    const rest = detail.slice(match.index + match[0].length).slice(0, 8000);
    return match[1] ?? rest.split(AFTER_PANIC, 1)[0] ?? '';
  });

  // The last panic ended the test; those of other threads led to it.
  const own =
    panics.length > 0
      ? panics.reverse()
      : [(STEP_PANIC.exec(message || detail) ?? OWN_WORDS.exec(detail))?.[1] ?? message];
  return own.map((text) => {
    const said = text.trim();
    return said === '' ? { type: '', message: detail } : { type: RUST_PANIC, message: said };
  });
}
