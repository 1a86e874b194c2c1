import { memoize } from '../../../collections.js';
import { BARE_COUNT, quantitiesIn, type Quantity } from '../../../formats/prose/quantities.js';
import { termsOf } from '../../../formats/prose/terms.js';
import type { Decision } from '../../../project/decisions.js';
import { liveText } from '../../../project/decisions/statement.js';
import { areOpposed, isCommon, type Likeness, subjectOf } from '../claims/subjects.js';
import type { Conflict, Sides } from '../conflict.js';
import { areOneThing } from './same-thing.js';
import { type Claim, claimsBySlot, type Outcome, slotConflicts } from './slots.js';
import { areTwoThings } from './two-things.js';

const PERFORMANCE =
  /\b(?:p\d\d|latency|budget|target|respon(?:ds?|se)|loads?|renders?|completes?|finish\w{0,3}|startup|throughput|memory|uptime|availability|coverage|accuracy|SL[AO]|takes?|took|measured|bundle|binary|concurrent|sized|scales?)\b/i;
const SPEED_BOUND = /\b(?:within|under|less than|below)\b|[<≤]/i;
const FOR_EACH = /\b(?:per|for each|for every) (?!DISCUSS|ADR|the )(\w{1,30})/;
/** "The daily digest" and "the weekly digest" may be two digests. */
const PERIOD_AS_NAME =
  /(?:^|\b(?:the|an?|each|every|their|its) )(?:hourly|daily|nightly|weekly|monthly) \w/i;
const COUNT_FOR_EACH = /\d ([a-z]{2,30} per [a-z]{2,30})/;
/** "Warned 3 days before the trial ends" does not say how long the trial is. */
const BEFORE_THE_END =
  /\b(?:before|ahead of|prior to) (?:\w{1,20} ){0,3}(?:ends?|expir\w{1,5}|lapses?|due|runs out|times out)\b|\b(?:second|minute|hour|day)s? (?:remains?|remaining|left)\b/i;
const COUNTS_BACK = /\b(?:before|ahead|prior|advance|early|notice|lead|remind|warn|remain|left)/i;
const PERCENTILE = /\bp\d\d\b/i;
/** Counts of a project's own parts grow as it is designed. */
const WORK_ITEMS = new Set(
  termsOf(
    'story slice scenario test file line adr decision option step question criteria gate wave commit module',
  ).map((term) => `count of ${term}`),
);

/** Units of 1000 and 1024, and months of 30 and 31 days, are used loosely. */
const TOLERANCE = { bytes: 0.05, time: 0.04 } as Partial<Record<string, number>>;
/** Amounts further apart than this measure different things. */
const MAX_RATIO = 500;
const ABOUT_TOLERANCE = 0.25;

const allQuantities = memoize(({ source }: Decision) => quantitiesIn(liveText(source)));

export function numberConflicts(sides: Sides): Conflict[] {
  return slotConflicts<Quantity>(sides, {
    kind: 'number',
    claimsOf: (clause) =>
      claimsBySlot(clause, quantitiesIn(clause.affirmed).filter(isTelling), slotOf, (values) =>
        subjectOf(
          clause,
          values.flatMap(({ dimension, text }) =>
            // What is counted is part of the subject; a unit is not.
            dimension.startsWith('count') ? [] : termsOf(text),
          ),
        ),
      ),
    compare(earlier, later) {
      const [before, after] = measureAlike(earlier, later);
      if (before.length === 0) return 'unrelated';
      return compareAmounts({ ...earlier, values: before }, { ...later, values: after });
    },
    likeness,
  });
}

/** Few sentences give an amount of the same dimension, so a looser likeness will do for a warning. */
function likeness(earlier: Claim<Quantity>, later: Claim<Quantity>, found: Likeness): Likeness {
  const isLinked = [...earlier.subject.terms].some(
    (term) =>
      later.subject.terms.has(term) &&
      !isCommon(term) &&
      !earlier.values.some(({ dimension }) => dimension.endsWith(` ${term}`)),
  );
  const isNear =
    (isSameRate(earlier, later) || (isLinked && found.score >= 0.33)) &&
    earlier.clause.lead &&
    later.clause.lead;
  const isRaised = found.level === 'other' && isNear && !areOpposed(earlier.subject, later.subject);
  return isRaised ? { ...found, level: 'likely' } : found;
}

/** "Rows per page" names its own subject. */
function isSameRate(earlier: Claim<Quantity>, later: Claim<Quantity>): boolean {
  const [rate, laterRate] = [earlier, later].map(({ clause }) =>
    termsOf(COUNT_FOR_EACH.exec(clause.affirmed)?.[1] ?? ''),
  );
  return earlier.slot === BARE_COUNT && rate?.length === 2 && rate.join() === laterRate?.join();
}

function slotOf({ dimension }: Quantity): string {
  return dimension.startsWith('count') && !dimension.includes(' per ') ? BARE_COUNT : dimension;
}

/** Two counts are of one thing if they name it alike, or if one leaves it to its subject. */
function measureAlike(earlier: Claim<Quantity>, later: Claim<Quantity>): [Quantity[], Quantity[]] {
  const isImplied = (bare: Quantity, { subject }: Claim<Quantity>, other: Quantity): boolean =>
    bare.dimension === BARE_COUNT && subject.terms.has(other.dimension.replace('count of ', ''));
  const areAlike = (before: Quantity, after: Quantity): boolean =>
    before.dimension === after.dimension ||
    isImplied(before, earlier, after) ||
    isImplied(after, later, before);
  return [
    earlier.values.filter((before) => later.values.some((after) => areAlike(before, after))),
    later.values.filter((after) => earlier.values.some((before) => areAlike(before, after))),
  ];
}

// "One" is mostly an article: "one handler serves it".
function isTelling({ dimension, text, bound }: Quantity): boolean {
  if (!dimension.startsWith('count')) return true;
  return !WORK_ITEMS.has(dimension) && (bound !== 'exact' || !/^one\b/i.test(text));
}

function compareAmounts(earlier: Claim<Quantity>, later: Claim<Quantity>): Outcome {
  const lacking = (claim: Claim<Quantity>, other: Claim<Quantity>): Quantity[] =>
    claim.values.filter(
      (value) => !allQuantities(other.clause.decision).some((stated) => overlap(value, stated)),
    );
  const [before] = lacking(earlier, later);
  const after = later.values.find((value) => !earlier.values.some((old) => overlap(value, old)));
  if (!before || !after) return 'agree';
  const decided = quantitiesIn(earlier.clause.decision.text);
  if (decided.some((value) => value.dimension === after.dimension && overlap(value, after)))
    return 'agree';
  // The earlier decision's rationale speaks of the later value, perhaps as something else.
  const isMentioned = !lacking(later, earlier).includes(after);
  const isOneToOne = earlier.values.length === later.values.length;
  if (!isOneToOne && lacking(earlier, later).length < earlier.values.length) return 'agree';

  const texts = [earlier.clause.affirmed, later.clause.affirmed];
  const [percentile, laterPercentile] = texts.map((text) => PERCENTILE.exec(text)?.[0]);
  if (percentile && laterPercentile && percentile !== laterPercentile) return 'unrelated';
  const isLeadTime = before.dimension === 'time' && texts.some((text) => BEFORE_THE_END.test(text));
  if (isLeadTime && !texts.every((text) => COUNTS_BACK.test(text))) return 'unrelated';
  const [each, laterEach] = [basisOf(earlier, later), basisOf(later, earlier)];
  if (each !== '' && laterEach !== '') return 'unrelated';
  const ratio = Math.max(before.high, after.high) / Math.min(before.high, after.high);
  if (Number.isFinite(ratio) && ratio > MAX_RATIO) return 'unrelated';
  const isTarget =
    texts.some((text) => PERFORMANCE.test(text)) ||
    (before.dimension === 'time' && SPEED_BOUND.test(earlier.clause.affirmed));
  if (fits(before, after, isTarget)) return 'agree';
  if (areTwoThings(earlier.clause, later.clause)) return 'unrelated';
  const isExact = before.bound !== 'about' && after.bound !== 'about';
  return {
    values: [before.text, after.text],
    certain:
      isOneToOne &&
      !isMentioned &&
      isExact &&
      !(before.dimension === 'period' && texts.some((text) => PERIOD_AS_NAME.test(text))) &&
      each + laterEach === '' &&
      areOneThing(earlier, later),
  };
}

/** What an amount is given for each of, if the other claim does not speak of it. */
function basisOf({ clause }: Claim<Quantity>, other: Claim<Quantity>): string {
  const [term = ''] = termsOf(FOR_EACH.exec(clause.affirmed)?.[1] ?? '');
  return other.clause.sequence.includes(term) ? '' : term;
}

function overlap(left: Quantity, right: Quantity): boolean {
  const isLoose = left.bound === 'about' || right.bound === 'about';
  const slack = 1 + (isLoose ? ABOUT_TOLERANCE : (TOLERANCE[left.dimension] ?? 1e-9));
  return (
    kindOf(left) === kindOf(right) &&
    left.low <= right.high * slack &&
    right.low <= left.high * slack
  );
}

// A number is still repeated when another word is used for what it counts.
function kindOf({ dimension }: Quantity): string {
  if (dimension === 'period') return 'time';
  return dimension.startsWith('count') || dimension === 'characters' ? 'count' : dimension;
}

/** A tighter target refines an earlier one, and so does any value inside a bound. A changed limit does not. */
function fits(before: Quantity, after: Quantity, isTarget: boolean): boolean {
  const isLower = after.high < before.low;
  if (before.bound === 'most') return isLower && (isTarget || after.bound !== 'most');
  if (before.bound === 'least') return !isLower && (isTarget || after.bound !== 'least');
  if (after.bound === 'least' && isLower && isTarget) return before.dimension !== 'percent';
  const moreIsBetter = before.dimension === 'percent' || before.dimension.startsWith('count');
  return isTarget && isLower !== moreIsBetter;
}
