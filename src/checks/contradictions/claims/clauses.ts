import { memoize } from '../../../collections.js';
import { type Denial, EXCLUSION_LIST, polarize } from '../../../formats/prose/negation.js';
import { type Term, termSequence, termsOf } from '../../../formats/prose/terms.js';
import type { Decision } from '../../../project/decisions.js';
import { sentencesOf } from '../../../project/decisions/statement.js';
import { realmsOf } from './realms.js';

/** One sentence of a decision: the unit that is compared. */
export interface Clause {
  readonly decision: Decision;
  /** What it says is so, with the decision's topic in front. */
  readonly affirmed: string;
  readonly denials: readonly Denial[];
  /** The terms of `affirmed`, in order. */
  readonly sequence: readonly Term[];
  readonly topic: readonly Term[];
  /** The side of the system that it speaks of, such as tests. Empty for the product itself. */
  readonly realms: readonly string[];
  /** It is the decision's first sentence. */
  readonly opens: boolean;
  /** It is the decision itself, rather than an explanation or a detail. */
  readonly lead: boolean;
  /** It leads, briefly and without a hedge. Only such a clause can give an error. */
  readonly firm: boolean;
}

/** Further sentences explain rather than decide. */
const MAX_SENTENCES = 4;
const MAX_DETAIL_SENTENCES = 2;
const MAX_SENTENCE_LENGTH = 600;

/** From such a word on, a sentence speaks of another time, or of what might be. */
const NOT_NOW =
  /(?:^|[,(—–:] ?|\b(?:and|with|but) )[^,(—–:]{0,200}?\b(?:would|could|might|future|eventually|later (?:slice|phase|release|feature|milestone|version|wave)|(?:comes?|added|follows?) later|post-(?:MVP|v1|launch)|(?:in|for|at|from|until) (?:(?:[vm]|phase |release |milestone )[2-9](?![.\d]\d)|(?:a second|the next) (?:phase|release|milestone))|follow-up|today|currently|previously|formerly|used to|we tried|was tried)\b/i;
const NOT_NOW_WORD =
  /would|could|might|future|eventual|later|post-|[vm ][2-9]|second|next|follow-|today|current|previous|former|used to|tried/i;
const EXAMPLE = /\b(?:e\.g\.|for example|such as|for instance)[^)]{0,200}/gi;
/** What a decision is modelled on is another thing than what it decides. */
const PRECEDENT = /\b(?:mirror(?:s|ing)?|modell?ed on|by analogy with) (?=the |`)[^,;()]{1,200}/gi;
const QUOTATION = /"[^"]{25,300}"/g;
const UNDECIDED =
  /\b(?:propos(?:e|ed|al)|suggested|we suggest|perhaps|tentative(?:ly)?|placeholder|vs\.?|versus)(?=[ :,)])/i;
const HEDGE =
  /\b(?:recommend|prefer|probably|likely|provisional|ideally|candidate|assum|fall(?:s|ing)? ?back|either)/i;
const HANDED_ON =
  /\bDESIGN(?: wave)? (?:may|can|decides|to|will|owns|picks|chooses|confirms|is free)\b/;
/** A longer sentence says too many things for its words to be matched with certainty. */
const MAX_PLAIN_LENGTH = 200;
/** A short first sentence is a title, and the decision goes on in the next. */
const MAX_TITLE_LENGTH = 60;
/** A label under which any number of things may stand. */
const CATCH_ALL_TOPIC =
  /^(?:key )?(?:constraint|requirement|assumption|invariant|principle)s?(?: established)?$/i;
const OPEN_TOPIC = /\?$|\b(?:vs\.?|versus|or)\b/;

export const clausesOf = memoize((decision: Decision): Clause[] => {
  const { answer, standing } = decision;
  const topic = CATCH_ALL_TOPIC.test(decision.topic) ? '' : decision.topic;
  // A topic that poses the question lists options that were not taken.
  const prefix = topic === '' || OPEN_TOPIC.test(topic) ? '' : `${topic}: `;
  const topicTerms = termsOf(topic);
  const written = sentencesOf(answer).slice(
    0,
    standing === 'firm' ? MAX_SENTENCES : MAX_DETAIL_SENTENCES,
  );
  // A list of exclusions may run on over semicolons.
  const listStart = written.findIndex((sentence) => EXCLUSION_LIST.test(sentence));
  const sentences = listStart === -1 ? written : written.slice(0, listStart + 1);
  const leadEnd = sentences.findIndex(
    (sentence, index) =>
      !sentence.endsWith(';') && (index > 0 || sentence.length > MAX_TITLE_LENGTH),
  );
  const isSettled = standing !== 'detail' && !HANDED_ON.test(decision.source);
  return sentences.flatMap((sentence, index) => {
    const text = presentPart(sentence.slice(0, MAX_SENTENCE_LENGTH), standing === 'exclusion');
    if (text === '' || text.endsWith('?') || UNDECIDED.test(text)) return [];
    const { affirmed, denials } =
      standing === 'exclusion'
        ? { affirmed: '', denials: index === 0 ? [exclusion(topic || text)] : [] }
        : polarize(index === 0 ? prefix + text : text);
    const isLead = leadEnd === -1 || index <= leadEnd;
    return {
      decision,
      affirmed,
      denials,
      sequence: termSequence(affirmed),
      topic: topicTerms,
      realms: realmsOf(`${topic} ${standing === 'exclusion' ? text : affirmed || text}`),
      opens: index === 0,
      lead: isLead && standing !== 'detail',
      firm: isLead && isSettled && text.length <= MAX_PLAIN_LENGTH && !HEDGE.test(text),
    };
  });
});

function presentPart(sentence: string, isExclusion: boolean): string {
  const text = sentence.replace(EXAMPLE, '').replace(PRECEDENT, '').replace(QUOTATION, '');
  if (isExclusion || !NOT_NOW_WORD.test(text)) return text;
  return text.slice(0, NOT_NOW.exec(text)?.index);
}

const REMARK = /(?: [—–] | --? | \(|: |[.;]$| (?:is|are) ).*/;

function exclusion(item: string): Denial {
  const phrase = item.replace(REMARK, '').replace(/^(?:no|any) /i, '');
  return { phrase, context: '', kind: 'ban' };
}
