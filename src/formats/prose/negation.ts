/** Something that a sentence rules out. */
export interface Denial {
  /** What is ruled out: "an account" in "couriers do not need an account". */
  readonly phrase: string;
  /** For whom or where: "couriers". Often empty. */
  readonly context: string;
  /** A `contrast` marks off what was chosen, as in "X, not Y". An `absence` may describe just one case. */
  readonly kind: 'ban' | 'contrast' | 'absence';
}

export interface Polarized {
  /** The sentence without what it denies. */
  readonly affirmed: string;
  readonly denials: readonly Denial[];
}

const ANY_NEGATION =
  /\b(?:no|not|never|none|nothing|nobody|neither|without|sans|less|free|cannot|zero|instead|rather|unlike|opposite|different|separate|distinct|independent|out|excluded|deferred|dropped|removed|disabled|forbidden|prohibited|unsupported|skip|avoid|replac|over|disallowed|omit|0 )|n't/i;

/** Bounds that only look like negations. */
const BOUNDS: readonly (readonly [RegExp, string])[] = [
  [
    /\b(?:no|not|never) (?:be |take )?(?:more|longer|larger|later|greater|bigger|older) than\b/gi,
    'at most',
  ],
  [/\b(?:not|never|cannot) exceeds?\b/gi, 'at most'],
  [/\b(?:no|not|never) (?:be )?(?:less|fewer|shorter|smaller|earlier) than\b/gi, 'at least'],
  [/\bnot (?:only|just) \w{1,30}|\bnothing to \w{1,30}|\bnot[- ]found\b/gi, ''],
];

/** "With 0 lost orders" denies them. "Exit code 0" and "0 seconds" are values. */
const ZERO_COUNT =
  /(?<=^|[×,] |\(|\b(?:with|and|ha(?:s|ve)|causes?|produces?) )0(?= (?!(?:on|if|for|when|unless|always|means|(?:milli)?seconds|minutes|hours|days|bytes)\b)(?:[a-z-]{3,30} )?[a-z-]{3,30}s\b)/g;

// A comma inside a list that ends in "or" does not end the reach of a negation.
const PAUSE =
  /, (?![^;:()]{0,200}, n?or |(?:[\w`./-]{1,30} ){0,2}(?:[\w`./-]{1,30}, (?:[\w`./-]{1,30} ){0,2}){0,5}n?or )|: | [—–] | --? |[()]|,? (?=but |so |and (?:no|never|not|does|do|is|are)\b)/;
const CONDITION = /\b(?:if|when|whenever|unless|until|that|who|which|whose|where|while|once)\b|→/i;
const IMPLIES = /^\S{1,40}(?: \S{1,40})? (?:⇒|=>) /;
const CONTRAST =
  /(?:^(?:and |but )?not|\b(?:instead of|rather than|in place of|replac(?:es|ing)|(?:chosen|preferred) over)) /i;
/** What follows is another thing, which the sentence neither affirms nor denies. */
const ANOTHER_THING =
  /\b(?:unlike|opposite of|(?:separate|distinct|independent|different)(?:ly)? (?:from|of)) [^,;()]{1,200}|\b\w{1,30}-(?:less|free)\b/gi;
export const EXCLUSION_LIST =
  /^(?:explicitly )?(?:out of scope|not in|deferred|excluded|non-goals?)\b[^:]{0,30}: /i;
const NOUN_NEGATION =
  /\b(?:no(?! longer)|neither|without|sans|zero(?! [-=])|avoids?|skips?|omits?) /i;
const ABSENCE = /^(?:without|sans|zero|avoid|skip|omit)/i;
const VERB_NEGATION =
  /(?:\b(?:(?:do|does|did|is|are|was|will|must|may|shall|should|can) )?(?:not|never|no longer|cannot)|\b\w{2,6}n't|\b(?:nothing|nobody)) /i;
const RULED_OUT =
  /(?:^| )(?:(?:is|are|stays?|remains?) )?(?:explicitly |all |both )?(?:out[- ]of[- ](?:scope|v\d|the MVP|this \w+)|scoped out|excluded|deferred|forbidden|prohibited|disallowed|unsupported|not (?:supported|allowed|needed|required|included|used|offered|permitted|in scope|part of)|(?<=(?:is|are) )(?:out$|dropped|removed|disabled))/i;
/** "Is removed after 3 days" tells what happens to a thing, not that the product lacks it. */
const TIMED_EVENT =
  /\b(?:after|when|once)\b.{0,120}\b(?:dropped|removed|disabled)\b|\b(?:dropped|removed|disabled)\b.{0,120}\b(?:after|when|once)\b/i;
const BARE_NO = /^(?:no|none|never|off|disabled|dropped|removed|not in v\d)(?:[.;]?$| for | in )/i;
const LIGHT_VERB =
  /^(?:be |longer )?(?:needs?|requires?|uses?|ha(?:ve|s)|supports?|offers?|includes?|adds?|introduces?|provides?|allows?|gets?|contains?)(?: to)? /i;
const CONJUNCTION = /\b(?:and|but)$/i;
const FROM_VERB_ON = / (?:is|are|was|has|have|must|will|can|may|stays?)\b.*/i;
const PREDICATE =
  / (?:is|are|will|may|must|can|shall|needed|required|added|introduced|allowed)\b.*/i;

export function polarize(sentence: string): Polarized {
  if (!ANY_NEGATION.test(sentence)) return { affirmed: sentence, denials: [] };
  const list = EXCLUSION_LIST.exec(sentence)?.[0];
  if (list !== undefined) {
    const phrase = sentence.slice(list.length);
    return { affirmed: '', denials: [{ phrase, context: '', kind: 'ban' }] };
  }
  const text = BOUNDS.reduce(
    (rest, [bound, plain]) => rest.replace(bound, plain),
    sentence.replace(ANOTHER_THING, '').replace(ZERO_COUNT, 'zero'),
  );
  const kept: string[] = [];
  const denials: Denial[] = [];
  for (const segment of text.split(PAUSE).map((part) => part.trim())) {
    const ruledOut = TIMED_EVENT.test(segment) ? null : RULED_OUT.exec(segment);
    if (ruledOut?.index === 0 || BARE_NO.test(segment)) {
      // As in "Delivery: out of scope", it speaks of what came just before.
      denials.push({ phrase: kept.pop() ?? '', context: '', kind: 'ban' });
    } else if (ruledOut && !CONDITION.test(segment.slice(0, ruledOut.index))) {
      denials.push({ phrase: segment.slice(0, ruledOut.index), context: '', kind: 'ban' });
    } else {
      const { affirmed, denials: found } = polarizeSegment(segment, kept[0] ?? '');
      if (affirmed !== '') kept.push(affirmed);
      denials.push(...found);
    }
  }
  return { affirmed: kept.join(', '), denials };
}

/** `opening` is the start of the sentence, which holds the subject if the segment has none. */
function polarizeSegment(segment: string, opening: string): Polarized {
  const [match] = [CONTRAST, NOUN_NEGATION, VERB_NEGATION]
    .flatMap((negation) => {
      const found = negation.exec(segment);
      return found ? { negation, start: found.index, end: found.index + found[0].length } : [];
    })
    .sort((left, right) => left.start - right.start);
  if (!match) return { affirmed: segment, denials: [] };
  const before = segment.slice(0, match.start).trim();
  const after = segment.slice(match.end);
  if (match.negation === CONTRAST) {
    return { affirmed: before, denials: [{ phrase: after, context: '', kind: 'contrast' }] };
  }
  // "When no path is given" and "no path ⇒ stdin" describe a case, and forbid nothing.
  if (CONDITION.test(before) || IMPLIES.test(after)) return { affirmed: segment, denials: [] };
  if (match.negation === VERB_NEGATION) {
    const phrase = after.replace(LIGHT_VERB, '');
    const context = (before.replace(CONJUNCTION, '') || opening).replace(FROM_VERB_ON, '');
    const affirmed = CONJUNCTION.test(before) ? before : '';
    return { affirmed, denials: [{ phrase, context, kind: 'ban' }] };
  }
  const phrase = after.replace(PREDICATE, '');
  const kind = ABSENCE.test(segment.slice(match.start)) ? 'absence' : 'ban';
  return { affirmed: before, denials: [{ phrase, context: before, kind }] };
}
