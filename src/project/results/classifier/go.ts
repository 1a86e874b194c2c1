import type { TestFailure } from '../../../formats/reports/test-case.js';
import type { Language, Thrown } from './language.js';

/** `t.Errorf` has no error class, so it is an assertion unless it passes on the system's words. */
const REPORTED = 'failed';
const IS_REPORTED = /^failed$/;
const COMPARED = 'Assert';
const EITHER = /^(?:failed|panic)$/;

const PANIC = /^(?:panic|fatal error): (.*)/m;
const LOGGED = /^ {2,80}[\w./-]{1,300}\.go:\d+:(?: |$)/m;
const TESTIFY = /^\s{0,80}Error: {1,20}\t/m;
const UNEXPECTED = /^(?:Received unexpected error:|Expected nil, but got:|Unexpected error:)\s+/;
const RUNNER_LINE = /^\s{0,80}(?:=== [A-Z]+ |--- [A-Z]+: )/m;
const SYSTEM_ERROR =
  /: (?:connection (?:refused|reset)|no such (?:file|host)|permission denied|address already in use|network is unreachable|executable file not found|operation not permitted)|&(?:fs|os|net|url)\.\w{0,20}Error\{|Docker (?:daemon|not found)/;

export const go: Language = {
  chainOf,
  signs: [
    {
      cause: 'crash',
      type: EITHER,
      opening: /^(?:runtime error: |interface conversion: |assignment to entry in nil map)/,
    },
    {
      cause: 'crash',
      type: EITHER,
      opening: /^(?:race detected|all goroutines are asleep|concurrent map |stack overflow)/,
    },
    { cause: 'crash', type: EITHER, words: /\bpanic(?:ked)?: runtime error: / },
    { cause: 'timeout', type: EITHER, opening: /^test timed out after/ },
    { cause: 'assertion', type: EITHER, opening: /^mock: |^\s{0,4}assert: mock/ },
    {
      cause: 'undefined-step',
      type: IS_REPORTED,
      opening: /^(?:step is undefined|ambiguous step definition)/,
    },
    { cause: 'scaffold', type: IS_REPORTED, opening: /^step implementation is pending/ },
    // A comparison, or a check that something exists, may show any error as a value.
    {
      cause: 'assertion',
      type: IS_REPORTED,
      words:
        /\bwant(?:ed)?\b(?!:? (?:nil|<nil>|no |success))|\b(?:to|should|not) (?:contain|mention)/,
    },
    {
      cause: 'assertion',
      type: IS_REPORTED,
      words: /\b(?:to|should|not) (?:exist:|(?:be |have been )?(?:created|written))/,
    },
    { cause: 'assertion', type: IS_REPORTED, words: /\b(?:std(?:out|err)|output)(?: was)? ?[:=]/ },
    { cause: 'environment', type: EITHER, words: SYSTEM_ERROR },
    { cause: 'timeout', type: EITHER, words: /context deadline exceeded|i\/o timeout/ },
    {
      cause: 'not-implemented',
      type: EITHER,
      words: /(?:^|: |got )(?:not (?:yet )?implemented|unimplemented|implement me|TODO)\b/i,
    },
    { cause: 'assertion', type: IS_REPORTED },
  ],
};

function chainOf({ message, detail, language }: TestFailure): Thrown[] | undefined {
  if (language !== 'go') return undefined;
  const logged = detail.split(LOGGED).slice(1).slice(-50).map(loggedError);
  const panic = PANIC.exec(detail)?.[1]?.replace(/ \[recovered.{0,20}\]$/, '');
  if (panic !== undefined) return [{ type: 'panic', message: panic }, ...logged];
  // What the test logged looks the same as its failures, so the last word counts, unless an
  // earlier one is an error that testify did not expect.
  const decisive = logged.find(({ isUnexpected }) => isUnexpected) ?? logged.at(-1);
  const plain = {
    type: REPORTED,
    message: (message || detail.replace(new RegExp(RUNNER_LINE.source + '.*', 'gm'), '')).trim(),
  };
  return decisive ? [decisive, ...logged] : [plain];
}

function loggedError(entry: string): Thrown & { isUnexpected: boolean } {
  const text = entry.slice(0, 8000).split(RUNNER_LINE, 1)[0] ?? '';
  const compared = text.split(TESTIFY)[1];
  const said = (compared ?? text).trim();
  const isUnexpected = UNEXPECTED.test(said);
  const type = compared === undefined || isUnexpected ? REPORTED : COMPARED;
  return { type, message: said.replace(UNEXPECTED, ''), isUnexpected };
}
