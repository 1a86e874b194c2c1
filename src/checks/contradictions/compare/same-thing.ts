import { type Term, termsOf } from '../../../formats/prose/terms.js';
import { keyTermsOf, placing } from '../claims/phrases.js';
import { isCommon } from '../claims/subjects.js';
import type { Claim, Stated } from './slots.js';
import { narrowsSubject } from './two-things.js';

/** So many shared words leave no room for two subjects. */
const OVERWHELMING = 4;
const CONDITION =
  /^ (?:ahead|in advance|locally|(?:in|on|for|when|while|if|during) (?!each |every )[^,;:(]{1,60})/;
/** Unlike "in" or "for", these words never just add a detail. */
const CIRCUMSTANCE = /^ (?:locally\b|(?:when|while|if|during) )/;
const BELOW = /\b(?:under|below|up to|at most|(?:less|fewer) than) \d/;
const ABOVE = /\b(?:over|above|beyond|at least|more than) \d/;
const COMPOUND_SUBJECT = /^(?:The|An?) \w{1,30} (?!limit |size )(\w{1,30}) (?:is|are) /;

/**
 * The words before a claim's value that the other claim lacks. They may narrow its subject, as
 * "child" does in "a child member borrows 2 books". Words after the value mostly elaborate.
 */
export function qualifiersOf(
  { clause, values, subject }: Claim<Stated>,
  other: Claim<Stated>,
): Term[] {
  const text = clause.affirmed.replaceAll('`', '');
  const at = text.indexOf(values[0]?.text ?? '');
  const before = text.slice(0, at === -1 ? undefined : at);
  // A common word narrows too when it ends the sentence's subject, as in "the token lifetime is".
  const head = termsOf(COMPOUND_SUBJECT.exec(before)?.[1] ?? '');
  const isNamed = clause.topic.length > 0 || other.clause.topic.length > 0;
  return [...keyTermsOf(before), ...(isNamed ? [] : head)].filter(
    (term) => subject.terms.has(term) && !other.subject.terms.has(term),
  );
}

/** "Oldest first in the export" holds for a case that the other claim does not speak of. */
function hasOwnCondition(claim: Claim<Stated>, other: Claim<Stated>): boolean {
  const terms = keyTermsOf(CONDITION.exec(afterValue(claim))?.[0] ?? '');
  return terms.length > 0 && !terms.some((term) => other.subject.terms.has(term));
}

/** One claim holds below a threshold and the other above it. */
function splitAtThreshold(earlier: Claim<Stated>, later: Claim<Stated>): boolean {
  const [before, after] = [afterValue(earlier), afterValue(later)];
  return (BELOW.test(before) && ABOVE.test(after)) || (ABOVE.test(before) && BELOW.test(after));
}

function afterValue({ clause, values }: Claim<Stated>): string {
  return clause.affirmed.replaceAll('`', '').split(values[0]?.text ?? '')[1] ?? '';
}

/** The claim may be about only some of what the other is about, or only some of the time. */
export function isPartial(claim: Claim<Stated>, other: Claim<Stated>): boolean {
  return (
    narrowsSubject(claim.clause, other.clause) ||
    (CIRCUMSTANCE.test(afterValue(claim)) && hasOwnCondition(claim, other))
  );
}

export function sharedTerms(earlier: Claim<Stated>, later: Claim<Stated>): Term[] {
  return [...earlier.subject.terms].filter(
    (term) => later.subject.terms.has(term) && !isCommon(term),
  );
}

/** The test for an error: alike subjects may still be two things, and these are one. */
export function areOneThing(earlier: Claim<Stated>, later: Claim<Stated>): boolean {
  const shared = sharedTerms(earlier, later);
  const isSpelledOut = ({ subject: { topic } }: Claim<Stated>, other: Claim<Stated>): boolean =>
    topic.length > 1 &&
    placing(other.clause, topic) === 'adjacent' &&
    shared.some((term) => !topic.includes(term));
  const own = [qualifiersOf(earlier, later), qualifiersOf(later, earlier)];
  const [topic, laterTopic] = [earlier, later].map(({ subject }) => subject.topic.join());
  const isOneSided = own.some((terms) => terms.length === 0);
  if (hasOwnCondition(earlier, later) || hasOwnCondition(later, earlier)) return false;
  if (isPartial(later, earlier) || splitAtThreshold(earlier, later)) return false;
  return (
    (isOneSided && topic !== '' && topic === laterTopic) ||
    own.every((terms) => terms.length === 0) ||
    (isOneSided && shared.length >= OVERWHELMING) ||
    isSpelledOut(earlier, later) ||
    isSpelledOut(later, earlier)
  );
}
