import type { Clause } from '../claims/clauses.js';
import { keyTermsOf, mentions, statedTermsOf } from '../claims/phrases.js';
import { shareRealm } from '../claims/realms.js';
import { isCommon } from '../claims/subjects.js';
import { clauseIndexOf } from '../claims/term-index.js';
import type { Conflict, Sides } from '../conflict.js';

const MAX_ANSWER_TERMS = 5;
const MAX_LATER_TERMS = 10;
/** A sentence is about what its first words name. */
const OPENING_WORDS = 6;
const NUMBER_OR_NAME = /\b\d|`/;

/** DISCUSS answers a topic briefly; a later wave takes the topic up, and no trace of that answer is left. */
export function abandonedChoiceConflicts({ earlier, later }: Sides): Conflict[] {
  const index = clauseIndexOf(later);
  return earlier.flatMap((before) => {
    const topic = before.topic.filter((term) => !isCommon(term));
    const { answer } = before.decision;
    const isPlain = before.firm && before.denials.length === 0 && !NUMBER_OR_NAME.test(answer);
    if (!isPlain || topic.length === 0) return [];
    const stated = keyTermsOf(answer).filter((term) => !topic.includes(term));
    const isBrief = stated.length > 0 && stated.length <= MAX_ANSWER_TERMS;
    if (!isBrief || stated.some((term) => index.has(term))) return [];
    return index
      .sharing(topic)
      .filter((after) => takesUp(after, topic) && shareRealm(before, after))
      .slice(0, 1)
      .map(({ decision }) => ({
        kind: 'choice',
        earlier: before.decision,
        later: decision,
        values: [answer, decision.answer],
        certain: false,
      }));
  });
}

function takesUp(clause: Clause, topic: readonly string[]): boolean {
  if (!clause.firm || !topic.every((term) => mentions(clause, term))) return false;
  if (statedTermsOf(clause).length > MAX_LATER_TERMS) return false;
  if (clause.topic.length > 0)
    return clause.topic.every((term) => isCommon(term) || topic.includes(term));
  const opening = clause.sequence.slice(0, topic.length === 1 ? 2 : OPENING_WORDS);
  return topic.every((term) => opening.includes(term));
}
