import { memoizeByValue } from '../../collections.js';

/** A word reduced to what it shares with its other forms and its close synonyms. */
export type Term = string;

// Letters by range, since a Unicode property makes this pattern several times slower.
const WORD = /[A-Za-z\dÀ-ÖØ-öø-ӿ]+(?:'[a-z]{1,2})?|[,;:()—–/+|]/g;
const NUMBER_OR_ID = /^(?:\d|[a-z]{1,3}\d{1,4}[a-z]?$)/;
const NAMES_WITH_DIGITS = new Set(['s3', 'ec2', 'k8s', 'i18n', '2fa', 'mp3', 'mp4']);

/** Words that are written in two parts or in one, or that stemming would confuse. */
const COMPOUNDS: readonly (readonly [RegExp, string])[] = [
  [/\b(?:sign|log)(?:s|ed|ging|ged|ing)?[ -](?:in|on)\b/gi, 'login'],
  [/\b(?:loaded|taken) from\b/gi, 'read from'],
  [/\bcheck(?:s|ed|ing)?[ -]out\b/gi, 'checkout'],
  [/\bsettings?\b/gi, 'config'],
  [/\bsign(?:s|ed|ing)?[ -]up\b/gi, 'signup'],
  [/\btim(?:e|es|ed|ing)[ -]out\b/gi, 'timeout'],
  [/\b(e|cut|time|back|roll|off|re|pre|non?|multi)-(?=[a-z]{2})/gi, '$1'],
];

const ANY_COMPOUND = new RegExp(COMPOUNDS.map(([{ source }]) => source).join('|'), 'i');

function words(list: string): string[] {
  return list.trim().split(/\s+/);
}

const STOP_WORDS = new Set(
  words(`a an the and or nor but so of to in on at by for from with within into onto over under as
  is are was were be been being am do does did done has have had having will shall must should can
  may cannot it its this that these those they them their there here we our us you your he she his
  her who whom whose which what when where while if then than also too very just only each every
  all any some both either such same own other another more most less least up down out off about
  after before between during through via per until again once not no never without yes none
  one two three four five six seven eight nine ten eleven twelve still already now always exactly
  etc eg ie vs how whether against across rather instead
  le la les un une des du de et ou est sont pour par dans sur avec au aux en`),
);

const SYNONYMS = [
  'keep kept retain retention purge prune',
  'expire expiry expiration ttl lifetime valid validity last',
  'notify notification notice told tell',
  'delete deletion remove removal erase',
  'store storage persist persistence save',
  'show shown display render',
  'send sent',
  'write written wrote',
  'sort order ordering',
  'limit cap maximum max ceiling quota',
  'minimum min',
  'need require',
  'login authenticate authentication auth signin',
  'signup register registration',
  'config configure configuration',
  'database db',
  'dependency dep',
  'endpoint route',
  'retry retries attempt',
  'photo image picture',
  'repository repo',
  'application app',
  'environment env',
  'variable var',
  'directory folder dir',
  'throw thrown raise',
  'edit modify editable',
  'sync synchronise synchronize synchronisation synchronization',
  'child children',
  'pay payment paid',
  'choose chosen choice pick',
  'deliver delivery',
  'tenant tenancy',
  'cancel cancellation',
  'approve approval',
  'book booking reserve reservation',
  'customer buyer shopper',
  'price cost fee',
  'email mail',
  'refresh reload',
];

const ENDINGS: readonly (readonly [RegExp, string])[] = [
  [/(?<=..)ie[sd]$/, 'y'],
  [/(?<=..[^sui])s$/, ''],
  [/(?<=[aeiouy].|[aeiouy]..{1,9})(?<!e)(?:ed|ing)$/, ''],
  [/(?<=.{4})(?:ly|ment|(?<=[st])ion)$/, ''],
  [/(?<=...)e$/, ''],
  [/(?<=..)([bdglmnprt])\1$/, '$1'],
];

const INFLECTED = /(?:[sdeyn]|ing|ment|(.)\1)$/;

function stem(word: string): string {
  if (!INFLECTED.test(word)) return word;
  return ENDINGS.reduce((rest, [ending, replacement]) => rest.replace(ending, replacement), word);
}

const CANONICAL = new Map(
  SYNONYMS.map((group) => words(group).map(stem)).flatMap((stems) =>
    stems.map((member) => [member, stems[0] ?? member] as const),
  ),
);

const MAX_WORD_LENGTH = 60;

const termOf = memoizeByValue((word: string): Term => {
  const plain = word.slice(0, MAX_WORD_LENGTH).toLowerCase().replace(/'.*/, '');
  const isEmpty =
    plain.length < 2 ||
    STOP_WORDS.has(plain) ||
    (NUMBER_OR_ID.test(plain) && !NAMES_WITH_DIGITS.has(plain));
  const stemmed = isEmpty ? '' : stem(plain);
  return CANONICAL.get(stemmed) ?? stemmed;
});

/** A text's terms in order. An empty string stands for each small word, number or pause. */
export function termSequence(text: string): Term[] {
  const joined = ANY_COMPOUND.test(text)
    ? COMPOUNDS.reduce((rest, [parts, word]) => rest.replace(parts, word), text)
    : text;
  return (joined.match(WORD) ?? []).map(termOf);
}

export function termsOf(text: string): Term[] {
  return distinctTerms(termSequence(text));
}

export function distinctTerms(sequence: readonly Term[]): Term[] {
  const terms = new Set(sequence);
  terms.delete('');
  return [...terms];
}

export function termSet(list: string): ReadonlySet<Term> {
  return new Set(termsOf(list));
}
