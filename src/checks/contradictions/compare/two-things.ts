import { memoize } from '../../../collections.js';
import { matchesIn } from '../../../formats/matches.js';
import { type Term, termSequence } from '../../../formats/prose/terms.js';
import type { Clause } from '../claims/clauses.js';
import { isForeign, keyTermsOf } from '../claims/phrases.js';

/** The first words of a sentence, or of what follows its topic. */
const OPENING = /(?:^|: )(?:(?:the|an?|each|every|one) )?((?:[a-z-]{2,30} ?){1,3})/gi;
const PHRASE_AND_VERB = /^(?:(?:the|an?|each|every) )?([a-z]{2,30} [a-z]{2,30}) (?:is|are) /i;
const RESTRICTED =
  /^(?:(?:the|an?) )?(?:[a-z-]{2,30} )?[a-z-]{1,30}(?:[^s ]|s(?= for)) (?:with|for|(?:made|[a-z]{2,20}ed) by) (?:an? |the )?([a-z]{2,30}(?: [a-z]{2,30})?) /i;
/** Common words that still pick out one of several when they open a sentence. */
const ONE_OF_SEVERAL = /^(?:the|an?) (full|first) /i;
const AUXILIARY = /\b(?:is|are|can|may|must|will)\b/i;

/** Whether the sentences themselves set their subjects apart, however many words they share. */
export function areTwoThings(earlier: Clause, later: Clause): boolean {
  return (
    areTwoKinds(earlier, later) || haveOwnNouns(earlier, later) || isSpecialCase(later, earlier)
  );
}

/** Neighbouring words that open a clause. One that ends in "s" is a verb, and narrows nothing. */
const openingPairs = memoize(({ affirmed }: Clause): Term[][] =>
  matchesIn(affirmed, OPENING).flatMap(([, opening = '']) => {
    const words = opening.trim().split(' ');
    const pairs = words.slice(1).map((word, at) => termSequence(`${words[at] ?? ''} ${word}`));
    return pairs.filter(
      (_, at) =>
        !words.slice(0, at + 1).some((word) => /[^s]s$/.test(word) || AUXILIARY.test(word)),
    );
  }),
);

/** "The child fare" and "the senior fare". */
function areTwoKinds(left: Clause, right: Clause): boolean {
  const narrowed = (one: Clause, other: Clause): Term[] =>
    openingPairs(one).flatMap(([modifier = '', noun = '']) =>
      noun !== '' && isForeign(modifier, other) ? noun : [],
    );
  const nouns = narrowed(right, left);
  return narrowed(left, right).some((noun) => nouns.includes(noun));
}

/** "A failed upload is" and "a failed payment is". */
function haveOwnNouns(left: Clause, right: Clause): boolean {
  const [[modifier, noun = ''] = [], [otherModifier, otherNoun = ''] = []] = [left, right].map(
    ({ affirmed }) => termSequence(PHRASE_AND_VERB.exec(affirmed)?.[1] ?? ''),
  );
  return modifier === otherModifier && isForeign(noun, right) && isForeign(otherNoun, left);
}

/** "Archived orders are" and "order events are", where the other clause has plain orders. */
export function narrowsSubject({ affirmed }: Clause, other: Clause): boolean {
  const [picked] = termSequence(ONE_OF_SEVERAL.exec(affirmed)?.[1] ?? '');
  if (picked !== undefined && !other.sequence.includes(picked)) return true;
  const terms = termSequence(PHRASE_AND_VERB.exec(affirmed)?.[1] ?? '');
  const otherSubject = other.sequence.find((term) => term !== '') ?? '';
  return terms.includes(otherSubject) && terms.some((term) => isForeign(term, other));
}

/** "A sensor with a weak signal" is a case that a rule for sensors does not speak of. */
function isSpecialCase({ affirmed }: Clause, general: Clause): boolean {
  const [phrase = '', restriction = ''] = RESTRICTED.exec(affirmed) ?? [];
  const [first = ''] = keyTermsOf(restriction);
  const isInSubject = !AUXILIARY.test(phrase.slice(0, phrase.lastIndexOf(restriction)));
  return isInSubject && termSequence(restriction)[0] === first && isForeign(first, general);
}
