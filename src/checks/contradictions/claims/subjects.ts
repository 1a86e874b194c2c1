import { groupBy, memoize, memoizeByValue } from '../../../collections.js';
import { type Term, termSet, termsOf } from '../../../formats/prose/terms.js';
import type { Clause } from './clauses.js';

/** What a claim is about: its clause's terms, less those that state the value. */
export interface Subject {
  readonly terms: ReadonlySet<Term>;
  readonly topic: readonly Term[];
  readonly sequence: readonly Term[];
}

export interface Likeness {
  readonly level: 'same' | 'likely' | 'other';
  /** Orders candidates: from 0, nothing in common, to 1. */
  readonly score: number;
}

/** Words that any decision may hold, and so say little about its subject. */
const COMMON =
  termSet(`use used new existing add make get give given taken made named go goes run set take put come stay
  remain keep hold carry live serve provide support allow need include apply handle pass
  show send work call feature system user data value default single first fixed current full simple
  base based way part case time number count size length total type kind style strategy approach
  policy rule constraint decision design discuss option mechanism model level slice mvp adr wave limit budget
  target window period duration expire long exist introduce create build implement follow choose`);
const COMMON_WEIGHT = 0.35;

/** Pairs of words that tell two things of one kind apart. */
const OPPOSITES = [
  'first second third final',
  'minimum maximum',
  'read write',
  'store show',
  'upload download',
  'import export',
  'inbound outbound',
  'input output',
  'request response',
  'client server',
  'frontend backend',
  'public private internal external',
  'free paid premium',
  'soft hard',
  'full partial incremental',
  'idle absolute',
  'access refresh',
  'open close',
  'start end',
  'success failure',
  'valid invalid',
  'create update delete list cancel',
  'mobile desktop web',
  'warning critical',
];
const OPPOSITES_BY_TERM = groupBy(
  OPPOSITES.flatMap((words, group) => termsOf(words).map((term) => ({ term, group }))),
  ({ term }) => term,
);

export function subjectOf({ sequence, topic, opens }: Clause, without: Iterable<Term>): Subject {
  const terms = new Set([...topic, ...sequence]);
  for (const term of ['', ...without]) terms.delete(term);
  // Only the first sentence answers the topic. The others may turn to anything near it.
  return { terms, topic: opens ? topic.filter((term) => terms.has(term)) : [], sequence };
}

export function isCommon(term: Term): boolean {
  return COMMON.has(term);
}

/** Weighs terms by how few of one feature's clauses hold them. */
export class Rarity {
  private readonly counts = new Map<Term, number>();
  private readonly total: number;
  private readonly sizeOf = memoize(({ terms }: Subject) => this.weigh(terms));
  private readonly weightOf = memoizeByValue((term: Term): number => {
    const clauses = Math.max(this.counts.get(term) ?? 0, 2);
    const rarity = Math.log1p(this.total / clauses) / Math.log1p(this.total / 2);
    return COMMON.has(term) ? rarity * COMMON_WEIGHT : rarity;
  });

  constructor(clauses: readonly Clause[]) {
    this.total = Math.max(clauses.length, 20);
    for (const { sequence } of clauses) {
      for (const term of new Set(sequence)) this.counts.set(term, (this.counts.get(term) ?? 0) + 1);
    }
  }

  /** 1 for a term that only two clauses hold, and less for each further one. */
  weigh(terms: Iterable<Term>): number {
    let sum = 0;
    for (const term of terms) sum += this.weightOf(term);
    return sum;
  }

  likeness(left: Subject, right: Subject): Likeness {
    const common = [...left.terms].filter((term) => right.terms.has(term));
    const shared = this.weigh(common);
    if (shared === 0) return { level: 'other', score: 0 };
    const sizes = [this.sizeOf(left), this.sizeOf(right)];
    const ofSmaller = shared / Math.min(...sizes);
    const ofLarger = shared / Math.max(...sizes);
    const score = (ofSmaller + ofLarger) / 2;
    if (areOpposed(left, right)) return { level: 'other', score };

    const [named, namedBack] = [this.names(left, right), this.names(right, left)];
    const isKeyed = (named > 0 && namedBack > 0) || Math.max(named, namedBack) >= 1.2;
    const isClose =
      ofLarger >= 0.25 &&
      Math.min(...sizes) - shared < 1.2 &&
      ((ofSmaller >= 0.7 && shared >= 1.4) || (ofSmaller >= 0.95 && common.length >= 3));
    const isEqual = ofSmaller >= 0.85 && ofLarger >= 0.6 && shared >= 0.7;
    const isNear =
      (ofSmaller >= 0.5 && ofLarger >= 0.15 && shared >= 1.2) ||
      (ofSmaller >= 0.6 && ofLarger >= 0.25 && shared >= 0.7) ||
      (Math.max(named, namedBack) >= 0.8 && ofLarger >= 0.15);
    const clash = differInKind(left, right, common);
    if (isKeyed || isClose || isEqual) {
      return { level: clash || isNarrowed(left, right, common) ? 'likely' : 'same', score };
    }
    const isTold = !clash || common.filter((term) => !COMMON.has(term)).length > 1;
    return { level: isNear && isTold ? 'likely' : 'other', score };
  }

  /** The weight of one subject's topic, if the other subject holds all that matters of it. */
  private names({ topic }: Subject, { terms }: Subject): number {
    const isHeld = topic.every((term) => terms.has(term) || COMMON.has(term));
    const held = topic.filter((term) => terms.has(term));
    return isHeld && held.some((term) => !COMMON.has(term)) ? this.weigh(held) : 0;
  }
}

/** The groups of opposites of which a subject holds a word. Most hold none. */
const oppositesIn = memoize(({ terms }: Subject) =>
  [...terms].flatMap((term) => OPPOSITES_BY_TERM.get(term) ?? []),
);

export function areOpposed(left: Subject, right: Subject): boolean {
  const ownGroups = (one: Subject, other: Subject): number[] =>
    oppositesIn(one).flatMap(({ term, group }) => (other.terms.has(term) ? [] : group));
  return ownGroups(left, right).some((group) => ownGroups(right, left).includes(group));
}

/** "Session timeout" against "session timeout warning": a short subject that one side extends. */
function isNarrowed(left: Subject, right: Subject, common: readonly Term[]): boolean {
  const shared = common.filter((term) => !COMMON.has(term));
  const extended = ({ sequence, terms }: Subject, other: Subject): boolean =>
    shared.some((term) => {
      const at = sequence.indexOf(term);
      return [sequence[at - 1] ?? '', sequence[at + 1] ?? ''].some(
        (next) => terms.has(next) && !other.terms.has(next) && !COMMON.has(next),
      );
    });
  return shared.length <= 2 && (extended(left, right) || extended(right, left));
}

/** "Audit log" against "job log": a shared word that each side narrows in its own way. */
function differInKind(left: Subject, right: Subject, common: readonly Term[]): boolean {
  const narrows = (term: Term, one: Subject, other: Subject): boolean => {
    const before = one.sequence[one.sequence.indexOf(term) - 1] ?? '';
    return one.terms.has(before) && !other.terms.has(before) && !COMMON.has(before);
  };
  return common.some((term) => narrows(term, left, right) && narrows(term, right, left));
}
