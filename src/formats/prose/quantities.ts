import { matchesIn } from '../matches.js';
import { wordsIn } from './words.js';

export interface Quantity {
  /** What is measured, such as "time", "bytes" or "count of request per minute". */
  readonly dimension: string;
  /** In the dimension's base unit. They differ only for a range. */
  readonly low: number;
  readonly high: number;
  readonly bound: 'exact' | 'most' | 'least' | 'about';
  readonly text: string;
}

const NUMBER_WORDS = new Map<string, number>([
  ...'one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen twenty'
    .split(' ')
    .map((word, index) => [word, index + 1] as const),
  ...'thirty forty fifty sixty seventy eighty ninety'
    .split(' ')
    .map((word, index) => [word, (index + 3) * 10] as const),
]);
const MULTIPLIERS = new Map([
  ['k', 1e3],
  ['M', 1e6],
  ['hundred', 100],
  ['thousand', 1e3],
  ['million', 1e6],
]);

const DAY = 86_400;
const UNIT_TABLE: Readonly<Record<string, Readonly<Record<string, number>>>> = {
  time: {
    'µs us microsecond': 1e-6,
    'ms millisecond': 1e-3,
    's sec second seconde': 1,
    'min minute': 60,
    'h hr hour heure': 3600,
    'd day night jour': DAY,
    'wk week semaine': 7 * DAY,
    'month mois': 30 * DAY,
    'yr year': 365 * DAY,
  },
  bytes: {
    byte: 1,
    'kb kib kilobyte': 1e3,
    'mb mib megabyte': 1e6,
    'gb gib gigabyte': 1e9,
    'tb tib': 1e12,
  },
  length: { mm: 1e-3, cm: 1e-2, 'm metre meter': 1, 'km kilometre kilometer': 1e3, mile: 1609.344 },
  mass: { 'g gram': 1, 'kg kilogram': 1e3, tonne: 1e6 },
  volume: { ml: 1e-3, 'litre liter': 1 },
  percent: { '% percent': 1 },
  celsius: { '°c °': 1 },
  fahrenheit: { '°f': 1 },
  pixels: { 'px pixel': 1 },
  characters: { 'char character': 1 },
  dollars: { '$ usd dollar': 1 },
  euros: { '€ eur euro': 1 },
  pounds: { '£ gbp': 1 },
  'count of request per 1': { 'rps qps': 1 },
};
const UNITS = new Map(
  Object.entries(UNIT_TABLE).flatMap(([dimension, units]) =>
    Object.entries(units).flatMap(([names, factor]) =>
      names.split(' ').map((name) => [name, { dimension, factor }] as const),
    ),
  ),
);
const PERIODS = new Map([
  ['hourly', 3600],
  ['daily', DAY],
  ['nightly', DAY],
  ['weekly', 7 * DAY],
  ['monthly', 30 * DAY],
]);

const DIGITS = String.raw`\d{1,3}(?:[, _]\d{3}){1,4}(?!\d)|\d{1,12}(?:\.\d{1,6})?`;
const AMOUNT = new RegExp(
  String.raw`(?<![\w.:/#§-])([$€£])?(?:(${DIGITS})(?:(?:[–-]| to )(${DIGITS}))?|(${[...NUMBER_WORDS.keys()].join('|')})(?:-(one|two|three|four|five|six|seven|eight|nine))?\b)(?![:.]?\d)(k\b|M\b| hundred| thousand| million)?\+?[ -]?(%|[$€£]|°[CF]?|[\p{L}]{1,20}(?: [\p{L}]{1,20})?)?`,
  'giu',
);
const CLOCK =
  /(?<![\w.:-])(\d{1,2})(?::(\d\d)(?![:\d]) ?([ap]m\b)?| ?([ap]m)\b)|\b(noon|midnight)\b/gi;
// In "7 daily copies", the word says which copies are counted.
const PERIOD =
  /\b(?<!\d )(?:hourly|daily|nightly|weekly|monthly)\b|\b(?:every|once (?:a|an|per)) (minute|hour|day|night|week|month)\b/gi;
const RATE = /^ ?(?:per|an?|each|every|\/) ?([a-z]{1,8})\b/i;

/** Words whose number names a thing instead of counting it. */
const NUMBERED =
  /\b(?:slices?|phase|step|story|stories|option|wave|version|v|tier|level|gate|line|lines|section|rule|milestone|release|sprint|epic|decision|code|status|http|exit|exits|port|node|python|java|principle|item|round|day|week|migration|the)[ -]$/i;
const RETURNS = /\breturns? $/i;
const CODE = /^(?:\d|[2-5]\d\d)\b(?! \w{1,30} per )/;
const AT_MOST =
  /(?:at most|up to|under|below|less than|fewer than|no more than|not exceed|within|budget|latency|p\d\d|[<≤]=?)[^\d,;]{0,24}$/i;
const AT_LEAST = /(?:at least|more than|above|over|[>≥]=?)[^\d,;]{0,24}$/i;
const ABOUT = /(?:about|around|roughly|approx\w{0,7}\.?|~|≈) ?$/i;
/** Whether more is better depends on what is measured. */
const TARGET =
  /\b(?:target|goal|SL[AO]|uptime|availability|coverage|throughput|supports?|handles?)\b/i;
const LINKING_WORD = /^(?:and|or|to|in|on|at|by|for|from|with|per|when|if|as)$/i;
const ASSIGNED = /(?:[:=,]| is| are| of| to| at most| at least) $/i;
const ENDS_PHRASE = /^(?:[,;)]|\.?$|\. |(?:per|for|by|and|with) )/;
/** A number that does not say what it counts, as in "Retries: 3" or "3 times". */
const BARE = { dimension: 'count', factor: 1, length: 0 };
const HAS_AMOUNT = new RegExp(
  String.raw`\d|\b(?:${[...NUMBER_WORDS.keys(), ...PERIODS.keys()].join('|')}|every|once|noon|midnight)\b`,
  'i',
);

export function quantitiesIn(sentence: string): Quantity[] {
  if (!HAS_AMOUNT.test(sentence)) return [];
  const text = sentence.replaceAll('`', '');
  return [
    ...matchesIn(text, CLOCK).map(clockTime),
    ...matchesIn(text, PERIOD).map(period),
    ...matchesIn(text.replace(CLOCK, ','), AMOUNT).flatMap((match) => amount(match) ?? []),
  ];
}

function exactly(dimension: string, value: number, text: string): Quantity {
  return { dimension, low: value, high: value, bound: 'exact', text };
}

function clockTime([text, hours, minutes, half, bareHalf, name]: RegExpExecArray): Quantity {
  const suffix = (half ?? bareHalf)?.toLowerCase();
  const written = name === undefined ? Number(hours) : name.toLowerCase() === 'noon' ? 12 : 0;
  const hour = suffix === undefined ? written % 24 : (written % 12) + (suffix === 'pm' ? 12 : 0);
  return exactly('time of day', hour * 60 + Number(minutes ?? 0), text.trim());
}

function period([text, unit]: RegExpExecArray): Quantity {
  return exactly(
    'period',
    PERIODS.get(text.toLowerCase()) ?? unitOf(unit ?? '')?.factor ?? 0,
    text,
  );
}

function unitOf(word: string): { dimension: string; factor: number } | undefined {
  const name = word.toLowerCase();
  return UNITS.get(name) ?? (name.length > 2 ? UNITS.get(name.replace(/s$/, '')) : undefined);
}

function amount(match: RegExpExecArray): Quantity | undefined {
  const [, currency, digits, upper, word = '', ones = '', multiplier = '', following = ''] = match;
  const before = match.input.slice(Math.max(0, match.index - 40), match.index);
  const isBare =
    ASSIGNED.test(before) &&
    ENDS_PHRASE.test(match.input.slice(match.index + match[0].length - following.length));
  const measure = isBare && !currency ? BARE : measureOf(currency ?? following);
  if (!measure || digits?.match(/^0\d/)) return undefined;
  const isCount = measure.dimension.startsWith('count');
  const isCode = RETURNS.test(before) && CODE.test(match.input.slice(match.index));
  if (isCount && (isCode || NUMBERED.test(before))) return undefined;

  const end = match.index + match[0].length - following.length + (currency ? 0 : measure.length);
  const per =
    isCount && measure !== BARE
      ? unitOf(RATE.exec(match.input.slice(end, end + 20))?.[1] ?? '')
      : undefined;
  const scale = measure.factor * (MULTIPLIERS.get(multiplier.trim()) ?? 1);
  const spelled = (NUMBER_WORDS.get(word.toLowerCase()) ?? 0) + (NUMBER_WORDS.get(ones) ?? 0);
  const low = digits === undefined ? spelled : Number(digits.replace(/[, _]/g, ''));
  const high = upper === undefined ? low : Number(upper.replace(/[, _]/g, ''));
  const isPeriod = measure.dimension === 'time' && /\bevery $/i.test(before);
  const dimension = isPeriod ? 'period' : measure.dimension;
  return {
    dimension: per?.dimension === 'time' ? `${dimension} per ${per.factor}` : dimension,
    low: low * scale,
    high: high * scale,
    bound: boundOf(before),
    text: match.input.slice(match.index, end).trim(),
  };
}

/** The unit or the counted noun that follows a number, and how many characters it takes. */
function measureOf(
  following: string,
): { dimension: string; factor: number; length: number } | undefined {
  const [first = '', second = ''] = following.split(' ');
  const unit = unitOf(first);
  if (unit) return { ...unit, length: first.length };
  if (first === 'times') return { ...BARE, length: first.length };
  const [firstTerm = '', secondTerm = ''] = [first, second].map((word) => wordsIn(word).join());
  if (firstTerm === '' || LINKING_WORD.test(first)) return undefined;
  // In "12 open holds" and "10 school days", the plural is what is counted.
  const countsSecond = secondTerm !== '' && !first.endsWith('s') && second.endsWith('s');
  if (!countsSecond) return { dimension: `count of ${firstTerm}`, factor: 1, length: first.length };
  const counted = unitOf(second) ?? { dimension: `count of ${secondTerm}`, factor: 1 };
  return { ...counted, length: following.length };
}

function boundOf(before: string): Quantity['bound'] {
  if (ABOUT.test(before)) return 'about';
  if (AT_MOST.test(before)) return 'most';
  if (AT_LEAST.test(before)) return 'least';
  return TARGET.test(before) ? 'about' : 'exact';
}
