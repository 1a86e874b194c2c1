import { matchesIn } from '../../../formats/matches.js';
import { headed, type Thrown } from './language.js';
import { RUST_PANIC } from './rust.js';

/** An error that only reports another: of a property, a retry, a joined thread or a group. */
interface Wrapper {
  /** Tested on its class and message. */
  readonly is: RegExp;
  /** Where its own text gives the errors that it wraps. Without a match, they are its causes. */
  readonly quotes?: RegExp;
  /** What to say when the report has dropped the cause, and so could hide a crash. */
  readonly ifBare?: string;
}

const WRAPPERS: readonly Wrapper[] = [
  {
    is: /^(?:Error)?: Property failed after/,
    quotes: /^ {0,12}(?:Got (?:error: |an error: )?|Cause:\s{1,40})(\S.*)/gm,
    ifBare:
      'A property failed, and this report omits why: give fast-check includeErrorInReport: true',
  },
  // proptest and quickcheck
  { is: /^panicked: Test failed: /, quotes: /^Test failed: (.+)/g },
  { is: /^panicked: \[quickcheck\] TEST FAILED \(runtime/, quotes: /^Error: "?(.+)/gm },
  { is: /^panicked: (?:.{0,300}: (?:Any \{ \.\. \}|JoinError::Panic)|a scoped thread panicked)/ },
  // FsCheck and Hedgehog
  {
    is: /^[\w.]{0,200}: [^\n]{0,200}\s{0,4}(?:Falsifiable|\*\*\* Failed!)/,
    quotes: /with exception:\s{1,20}(\S.*)/g,
  },
  // jqwik, Kotest and Awaitility
  {
    is: /^[\w.]{0,200}: Property (?:\[.{0,500}\] )?(?:fail|falsif)|^[\w.]{0,200}ConditionTimeoutException:/,
  },
  {
    is: /^[\w.]{0,200}MultipleFailures?(?:Error|Exception):/,
    quotes: /^\s{1,4}([\w.$]{1,200}(?:Error|Exception)\b.*)/gm,
  },
  { is: /^[\w.]{0,200}(?:ExceptionGroup|AggregateException|RetryError|Flaky(?:Failure)?):/ },
  { is: /^AggregateError:/, quotes: /^\s{2,12}(?:\[errors\]: \[ ?)?(\w{0,80}Error\b.*)/gm },
];

const MOST_WRAPPED = 20;
const MOST_DEPTH = 4;

/** The errors that a chain's first one stands for, each with its causes. Mostly that is the chain itself. */
export function unwrapped(
  chain: readonly Thrown[],
  detail: string,
  depth = 0,
): (readonly Thrown[])[] {
  const [outer, ...causes] = chain;
  const wrapper =
    outer && WRAPPERS.find(({ is }) => is.test(`${outer.type}: ${outer.message.slice(0, 1000)}`));
  if (!wrapper || depth === MOST_DEPTH) return [chain];
  const quotedIn = (text: string): Thrown[] =>
    (wrapper.quotes ? matchesIn(text, wrapper.quotes) : []).slice(0, MOST_WRAPPED).map(
      ([, said = '']) =>
        (outer.type === RUST_PANIC ? undefined : headed(said)) ?? {
          type: outer.type === RUST_PANIC ? RUST_PANIC : '',
          message: said,
        },
    );
  const quoted = [outer.message, detail].map(quotedIn).find((errors) => errors.length > 0);
  const isGroup = /Group|Aggregate|Flaky/.test(outer.type);
  const inner =
    quoted?.map((error) => [error]) ??
    (isGroup ? causes.map((error) => [error]) : causes.length > 0 ? [causes] : []);
  if (inner.length > 0) return inner.flatMap((each) => unwrapped(each, '', depth + 1));
  return wrapper.ifBare === undefined ? [chain] : [[{ type: '', message: wrapper.ifBare }]];
}
