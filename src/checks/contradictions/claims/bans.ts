import { memoize } from '../../../collections.js';
import type { Denial } from '../../../formats/prose/negation.js';
import { type Term, termsOf } from '../../../formats/prose/terms.js';
import type { Clause } from './clauses.js';
import { keyTermsOf } from './phrases.js';
import { isCommon } from './subjects.js';

/** One thing that a clause rules out. */
export interface Ban {
  readonly clause: Clause;
  readonly kind: Denial['kind'];
  readonly text: string;
  readonly terms: readonly Term[];
  /** Who or where it is ruled out for. Empty when it is ruled out altogether. */
  readonly scope: readonly Term[];
  /** Its scope is a place, which is often the whole product and so goes unsaid elsewhere. */
  readonly isEverywhere: boolean;
  /** It denies a whole statement, as "guests cannot cancel" does, rather than a thing. */
  readonly hasSubject: boolean;
  /** Only a new one is ruled out. */
  readonly ofNew: boolean;
}

const ALTERNATIVES = /,? (?:or|nor|\/|\+) |, /;
const LISTED = /,? (?:or|nor|and|\/|\+|&) |, /;
const MODIFIER = /^(?:per|cross|multi|two)-\w{1,30}$/i;
const PLACE = / (?:in|for|at|on|from|to|with|by|via|through|inside|during|within|anywhere)\b.*/;
const WHOLE_PLACE = / (?:in|inside) the \w{1,20}$| anywhere\b/;
const EXCEPTION =
  /\b(?:beyond|outside|except|other than|unless|until|without|before|after|more than|twice|yet)\b/i;
const THIS_WORK =
  /\b(?:this|the first) (?:feature|release|slice|wave|iteration|version|phase)\b|\bv\d\b|\bnow\b/gi;
/** What is left of "in this release". */
const LOOSE_END = / (?:in|for|at|during|within)$/i;
const NEW = /\b(?:new|additional|extra|further|second|other)\b/i;
const TELLING_VERB =
  /^(?:be )?(?:expires?|kept|retained|purged|limited|capped|shown|displayed|sent)\b/i;
const ARTICLE = /^(?:an?|the|any) /i;
const CHANGE = /\b(?:changes?|modifications?|touch|regress|impact|break)/i;
export const ADDS = /\b(?:add(?:s|ed|ing)?|new|introduc\w{1,3}|creat\w{1,3}|gains?|gets?)\b/i;

export const bansOf = memoize((clause: Clause): Ban[] =>
  clause.denials.flatMap((denial) => (isBan(denial) ? bansIn(clause, denial) : [])),
);

function isBan({ phrase, kind }: Denial): boolean {
  return kind !== 'contrast' && !EXCEPTION.test(phrase);
}

function bansIn(clause: Clause, { phrase, context, kind }: Denial): Ban[] {
  const whole = phrase.replace(THIS_WORK, '').replace(/[.;]$/, '');
  const place = PLACE.exec(whole)?.[0] ?? '';
  const scope = keyTermsOf(context + place);
  const hasSubject = keyTermsOf(context).length > 0;
  const isEverywhere = context === '' && WHOLE_PLACE.test(whole);
  const separator = clause.decision.standing === 'exclusion' ? LISTED : ALTERNATIVES;
  const items = whole.replace(PLACE, '').split(separator);
  const head = items.at(-1)?.split(' ').slice(1).at(-1) ?? '';
  return items.flatMap((item) => {
    // In "per-user or per-team rules", both share the last word.
    const text = MODIFIER.test(item) ? `${item} ${head}` : item;
    if (CHANGE.test(text)) return [];
    const terms = keyTermsOf(text);
    // With its common words gone, "user data" or "time limit" would match anything.
    const all = termsOf(text.replace(NEW, ''));
    // A common verb says enough once its subject is named, as in "gift cards never expire".
    const isVerbOfSubject = all.length === 1 && TELLING_VERB.test(text) && hasSubject;
    const needed = isVerbOfSubject || (terms.length === 1 && all.length === 2) ? all : terms;
    const isVague =
      (needed.every(isCommon) && !isVerbOfSubject) ||
      (kind === 'absence' && needed.length + scope.length < 2);
    if (isVague) return [];
    return {
      clause,
      kind,
      text: `${text.trim().replace(ARTICLE, '')}${place}`.trim().replace(LOOSE_END, ''),
      terms: needed,
      scope,
      isEverywhere,
      hasSubject,
      ofNew: NEW.test(whole) || ADDS.test(context),
    };
  });
}
