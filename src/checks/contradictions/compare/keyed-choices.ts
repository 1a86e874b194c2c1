import { type Term, termSet, termsOf } from '../../../formats/prose/terms.js';
import type { Clause } from '../claims/clauses.js';
import { termsOfDecision } from '../claims/phrases.js';
import { isCommon, type Likeness, subjectOf } from '../claims/subjects.js';
import type { Conflict, Sides } from '../conflict.js';
import { type Claim, type Outcome, slotConflicts } from './slots.js';

interface Filler {
  readonly text: string;
  readonly terms: readonly Term[];
  /** The word that leads to it, such as "by". Empty after a key, which stands for any. */
  readonly link: string;
}

/** Longer answers under one key mostly elaborate on each other. */
const MAX_FILLER_TERMS = 8;
const MAX_SHORTER_FILLER_TERMS = 3;

const KEYED = /^([^:]{2,80})(?::|,) (.+)/;
/** "Results are sorted by" is a key too. */
const FRAME =
  /^((?:[\w`'-]{1,30} ){1,7}?(?:(?:is|are) (?:\w{1,20}ly )?(?:\w{2,20}ed|shown|sent|kept|drawn|chosen|taken|read|set|paid|made|written)|comes?|goes|lives?|happens?|runs?|defaults?)) (by|as|in|on|at|to|via|through|from|with|per|when) (.+)/i;
const FIRST_PHRASE = /[,;(]| [—–] |\.$/;
const NUMBER_OR_LITERAL = /\b\d|`(?:[A-Z]{3,6} )?[/-]/;
const PROPER_NAME = /^`?[A-Z][\w.]{1,30}/;
/** Keys whose answer is one named product. */
const PRODUCT_KEYS = termSet('provider vendor library framework engine database supplier carrier');

/** The same key with answers that have nothing in common, in the project's own terms. */
export function keyedChoiceConflicts(sides: Sides): Conflict[] {
  return slotConflicts<Filler>(sides, { kind: 'choice', claimsOf, compare, likeness });
}

function claimsOf(clause: Clause): Claim<Filler>[] {
  const { affirmed, decision, lead, opens } = clause;
  if (!lead) return [];
  const isKeyed = opens && decision.topic !== '' && affirmed.startsWith(decision.topic);
  const answer = isKeyed ? affirmed.slice(decision.topic.length + 2) : affirmed;
  const [, frame, link, object] = FRAME.exec(answer) ?? [];
  // Where the answer opens with a denial, what is left of it is a remark.
  const answersKey =
    isKeyed &&
    KEYED.test(affirmed) &&
    (clause.denials.length === 0 ||
      decision.answer.startsWith(answer.split(FIRST_PHRASE)[0] ?? ''));
  return [
    ...(answersKey ? claim(clause, '', decision.topic, answer) : []),
    ...(frame && link && object ? claim(clause, link.toLowerCase(), frame, object) : []),
  ];
}

function claim(clause: Clause, link: string, key: string, answer: string): Claim<Filler>[] {
  const text = answer.split(FIRST_PHRASE)[0]?.trim() ?? '';
  const topic = termsOf(key);
  const terms = termsOf(text).filter((term) => !isCommon(term) && !topic.includes(term));
  // Numbers and names have comparisons of their own.
  if (terms.length === 0 || terms.length > MAX_FILLER_TERMS || NUMBER_OR_LITERAL.test(text))
    return [];
  const subject = subjectOf({ ...clause, sequence: topic, topic }, []);
  return [{ clause, slot: 'key', values: [{ text, terms, link }], subject }];
}

function likeness(earlier: Claim<Filler>, later: Claim<Filler>, found: Likeness): Likeness {
  const holds = (one: Claim<Filler>, other: Claim<Filler>): boolean =>
    [...one.subject.terms].every((term) => isCommon(term) || other.subject.terms.has(term));
  const isSameKey = holds(earlier, later) && holds(later, earlier) && found.score >= 0.6;
  return { level: isSameKey ? 'same' : 'other', score: found.score };
}

function compare(earlier: Claim<Filler>, later: Claim<Filler>): Outcome {
  const [before, after] = [earlier.values[0], later.values[0]];
  if (!before || !after) return 'unrelated';
  if (before.link !== '' && after.link !== '' && before.link !== after.link) return 'unrelated';
  if (Math.min(before.terms.length, after.terms.length) > MAX_SHORTER_FILLER_TERMS)
    return 'unrelated';
  const isEchoed = ({ terms }: Filler, { clause }: Claim<Filler>): boolean => {
    const stated = termsOfDecision(clause.decision);
    return terms.filter((term) => stated.includes(term)).length * 2 >= terms.length;
  };
  if (isEchoed(before, later) || isEchoed(after, earlier)) return 'agree';
  const namesProducts =
    earlier.subject.topic.some((term) => PRODUCT_KEYS.has(term)) &&
    [before, after].every(({ text, terms }) => PROPER_NAME.test(text) && terms.length === 1);
  return { values: [before.text, after.text], certain: namesProducts };
}
