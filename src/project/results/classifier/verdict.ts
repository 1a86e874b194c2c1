import type { TestFailure } from '../../../formats/reports/test-case.js';
import type { TestsSettings } from '../../../formats/settings/tests.js';
import type { Cause } from '../classified-test.js';
import { COMMON_SIGNS, WORDING_SIGNS } from './common-signs.js';
import { dotnet } from './dotnet.js';
import { go } from './go.js';
import { javascript } from './javascript.js';
import { jvm } from './jvm.js';
import { firstLineOf, headed, headlineOf, type Sign, type Thrown, unquoted } from './language.js';
import { cpp, php, ruby, swift } from './other-languages.js';
import { python } from './python.js';
import { rust, RUST_PANIC } from './rust.js';
import { stackChainOf } from './stack-trace.js';
import { unwrapped } from './wrappers.js';

export interface Verdict {
  readonly class: 'red' | 'broken';
  readonly cause: Cause;
  readonly headline: string;
}

export interface Circumstances {
  readonly settings: TestsSettings;
  /** Whether the error was raised in a file that carries the scaffold marker. */
  readonly raisedInScaffold: () => boolean;
}

const LANGUAGES = [go, rust, dotnet, javascript, python, jvm, ruby, php, swift, cpp];
const ALL_SIGNS = [...COMMON_SIGNS, ...LANGUAGES.flatMap(({ signs }) => signs)];
const readsMessage = ({ opening, words }: Sign): boolean => (opening ?? words) !== undefined;
const SIGNS = [
  ...ALL_SIGNS.filter(readsMessage),
  ...ALL_SIGNS.filter((sign) => !readsMessage(sign)),
];

const SCAFFOLD_PHRASE = /\bRED[ _-]scaffold/i;
const SAYS_UNBUILT = /not (?:yet )?implemented|: (?:__SCAFFOLD__|SCAFFOLD)(?! is not)/i;
const SCAFFOLD_WORD = /(?<![\w/-])scaffold(?:ed)?(?![\w/-]|\.\w)|__SCAFFOLD__|^\w*Scaffold\w*:/i;
const NOT_PYTHON = /\.(?:[cm]?[jt]sx?|rb|kt|scala|php|dart):\d|^(?:kotlin|scala)\./;
const PACKAGE = /^.*[.\\:$]/s;
const LOADER_CAUSES: ReadonlySet<Cause> = new Set(['import', 'compile']);
const SETUP_CAUSES: ReadonlySet<Cause> = new Set(['crash', 'environment', 'unknown']);

/** Judges one failure by the error that ended the test, and by its causes where that says little. */
export function verdictOf(failure: TestFailure, circumstances: Circumstances): Verdict {
  const whole = chainOf(failure);
  return unwrapped(whole, failure.detail)
    .map((chain) =>
      verdictOfChain(
        chain,
        chain === whole || failure.cause !== 'assertion'
          ? failure
          : { ...failure, cause: undefined },
        circumstances,
      ),
    )
    .reduce((first, next) => (outweighs(next, first) ? next : first));
}

/** A scaffold explains whatever follows it. After a soft assertion, a crash still ends the test. */
export function outweighs(later: Verdict, first: Verdict): boolean {
  return later.class === 'broken' && (first.cause === 'assertion' || first.cause === 'unknown');
}

function verdictOfChain(
  chain: readonly Thrown[],
  failure: TestFailure,
  circumstances: Circumstances,
): Verdict {
  const verdicts = chain.map((error, index) => {
    const stated = index === 0 ? failure.cause : undefined;
    return judge(error, stated, failure, circumstances.settings);
  });
  const [outer = verdict('unknown', '')] = verdicts;
  if (failure.stage === 'load') return loadVerdict(failure, verdicts);
  const isFinal =
    outer.cause === 'configured' || (outer.class === 'broken' && outer.cause === 'not-implemented');
  const found =
    (isFinal ? outer : verdicts.find(({ cause }) => cause === 'scaffold')) ??
    verdicts.find(({ cause }) => cause !== 'unknown') ??
    outer;
  // A scaffold may throw in its own words, but not a class that the method forbids.
  const mayBeStub =
    ['assertion', 'unknown'].includes(found.cause) ||
    (found.cause === 'not-implemented' && /^(?:Error|panic):/.test(found.headline));
  if (mayBeStub && circumstances.raisedInScaffold()) return verdict('scaffold', found.headline);
  const inSetup = failure.stage === 'setup' && SETUP_CAUSES.has(found.cause);
  return inSetup ? verdict('fixture', found.headline) : found;
}

function chainOf(failure: TestFailure): Thrown[] {
  for (const language of LANGUAGES) {
    const chain = language.chainOf?.(failure);
    if (chain) return chain;
  }
  return stackChainOf(failure);
}

function judge(
  error: Thrown,
  stated: Cause | undefined,
  { detail }: TestFailure,
  settings: TestsSettings,
): Verdict {
  const headline = headlineOf(error);
  const holds = (phrases: readonly string[]): boolean =>
    phrases.some((one) => headline.includes(one));
  if (holds(settings.broken)) return verdict('configured', headline);
  if (holds(settings.scaffold)) return verdict('scaffold', headline);
  if (holds(settings.red)) return verdict('assertion', headline);

  const cause = stated ?? causeOf(error);
  const isStub =
    cause === 'not-implemented' ||
    cause === 'unknown' ||
    cause === 'assertion' ||
    cause === 'crash';
  const isWorded =
    (SCAFFOLD_PHRASE.test(error.message) && !LOADER_CAUSES.has(cause)) ||
    (isStub && saysScaffold(cause, headline));
  // Rust's two macros and the classes of other languages; mere words are not covered.
  const isMacro = cause === 'not-implemented' && error.type === RUST_PANIC;
  const isClass = cause === 'not-implemented' && /implemented|Unsupported/i.test(error.type);
  const isPython = error.type === 'NotImplementedError' && !NOT_PYTHON.test(detail);
  if (settings.notImplemented === 'broken' && (isMacro || isClass)) return verdict(cause, headline);
  const isAllowed = settings.notImplemented === 'red';
  if (isWorded && (isAllowed || !isPython)) return verdict('scaffold', headline);
  const isRedStub = isMacro || (isAllowed && cause === 'not-implemented');
  return isRedStub ? { class: 'red', cause, headline } : verdict(cause, headline);
}

/** The bare word counts where it cannot be the name of a variable or a compared value. */
function saysScaffold(cause: Cause, headline: string): boolean {
  if (cause === 'not-implemented' || cause === 'unknown') return SCAFFOLD_WORD.test(headline);
  const words = unquoted(headline);
  return SCAFFOLD_WORD.test(words) && SAYS_UNBUILT.test(words);
}

function causeOf({ type, message }: Thrown): Cause {
  const className = type.replace(PACKAGE, '');
  const words = unquoted(firstLineOf(message));
  const matches = (sign: Sign): boolean =>
    (sign.type?.test(className) ?? true) &&
    (sign.opening?.test(message) ?? true) &&
    (sign.words?.test(words) ?? true);
  const cause = SIGNS.find(matches)?.cause;
  if (cause !== undefined && cause !== 'crash') return cause;
  const worded = WORDING_SIGNS.find(matches)?.cause;
  if (cause === 'crash') return worded === 'environment' ? worded : cause;
  return worded ?? 'unknown';
}

/** Whatever keeps a file from loading is BROKEN, even a scaffold that it calls on import. */
function loadVerdict({ detail }: TestFailure, verdicts: readonly Verdict[]): Verdict {
  const named = verdicts.find(({ cause }) => LOADER_CAUSES.has(cause));
  if (named && !detail.includes('●')) return named;
  const lines = detail.split('\n', 60).map((line) => line.trim());
  for (const line of lines) {
    const cause = causeOf(headed(line) ?? { type: '', message: line });
    if (LOADER_CAUSES.has(cause)) return verdict(cause, line);
  }
  const best = verdicts.find(({ cause }) => cause !== 'unknown') ?? verdicts.at(-1);
  return verdict('load', best?.headline ?? '');
}

function verdict(cause: Cause, headline: string): Verdict {
  return {
    class: cause === 'assertion' || cause === 'scaffold' ? 'red' : 'broken',
    cause,
    headline,
  };
}
