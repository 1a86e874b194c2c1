import { type Term, termsOf } from '../../../formats/prose/terms.js';
import type { Clause } from '../claims/clauses.js';
import {
  keyTermsOf,
  mentions,
  placing,
  statedTermsOf,
  termsOfDecision,
} from '../claims/phrases.js';
import { shareRealm } from '../claims/realms.js';
import { isCommon } from '../claims/subjects.js';
import { clauseIndexOf } from '../claims/term-index.js';
import type { Conflict, Sides } from '../conflict.js';

/** An option's name ends where the reason for turning it down begins. */
const REASON =
  /(?:,| [—–] | --? | \(|: |\.(?: |$)| (?:which|as it|because|since|would|is|was)\b).*/;
const BRACKETED_REASON = / \([^()]{3,300}\)/g;
// A reason after a comma is taken for an option too, but nobody picks "too much to operate".
const OPTION_BREAK = /; |, (?!which|as |because|since|too |but |so )(?:and |or )?| or /;
const OPTION_LETTER = /^(?:option \w|\(?[a-d]\))[:.—– ]{0,3}/i;
/** What is rejected is relying on it alone. */
const ALONE = /\b(?:only|alone|just)\b/i;
const MAX_OPTION_TERMS = 5;

interface Reversal {
  /** The clause of the decision that turns the option down, and the one that picks it. */
  readonly rejecting: Clause;
  readonly picking: Clause;
  readonly option: string;
  readonly certain: boolean;
}

/** One wave picks what the other turned down, for the same subject. */
export function rejectedChoiceConflicts({ earlier, later }: Sides): Conflict[] {
  return [
    ...reversals(earlier, later).map(({ rejecting, picking, option, certain }): Conflict => ({
      kind: 'choice',
      earlier: rejecting.decision,
      later: picking.decision,
      values: [`${option} rejected`, option],
      certain,
    })),
    // A later wave rejects many variants of what it keeps, so this way round is never certain.
    ...reversals(later, earlier)
      .filter(isWholeAnswer)
      .map(({ rejecting, picking, option }): Conflict => ({
        kind: 'choice',
        earlier: picking.decision,
        later: rejecting.decision,
        values: [option, `${option} rejected`],
        certain: false,
      })),
  ];
}

function isWholeAnswer({ picking, option }: Reversal): boolean {
  const stated = statedTermsOf(picking).filter((term) => !picking.topic.includes(term));
  const named = keyTermsOf(option);
  if (/[`/]/.test(option)) return false;
  return stated.filter((term) => named.includes(term)).length * 2 >= Math.max(stated.length, 1);
}

function reversals(rejecters: readonly Clause[], pickers: readonly Clause[]): Reversal[] {
  return rejecters.flatMap((rejecting) => {
    if (!rejecting.lead) return [];
    return optionsRejectedBy(rejecting).flatMap((option) => {
      const own = keyTermsOf(option).filter((term) => !mentions(rejecting, term));
      if (ALONE.test(option) || own.length === 0 || own.length > MAX_OPTION_TERMS) return [];
      return clauseIndexOf(pickers)
        .holdingAll(own)
        .filter(({ lead }) => lead)
        .flatMap((picking) => {
          const certain = certaintyOf(rejecting, picking, option, own);
          return certain === undefined ? [] : { rejecting, picking, option, certain };
        });
    });
  });
}

function optionsRejectedBy({ decision, denials, opens }: Clause): string[] {
  return [
    ...(opens ? decision.rejected : []).flatMap((list) =>
      list.replace(BRACKETED_REASON, '').split(OPTION_BREAK),
    ),
    ...denials.filter(({ kind }) => kind === 'contrast').map(({ phrase }) => phrase),
  ].map((option) => option.replace(OPTION_LETTER, '').replace(REASON, '').trim());
}

/** Undefined when the clause does not pick the option for what it was rejected for. */
function certaintyOf(
  rejecting: Clause,
  picking: Clause,
  option: string,
  own: readonly Term[],
): boolean | undefined {
  const place = placing(picking, own);
  if (place === 'absent' || place === 'spread' || !shareRealm(rejecting, picking)) return undefined;
  if (!keyTermsOf(option).every((term) => mentions(picking, term))) return undefined;
  const topic = rejecting.topic.filter((term) => !isCommon(term));
  const stated = statedTermsOf(rejecting).filter((term) => !topic.includes(term));
  const pickerTerms = termsOfDecision(picking.decision);
  const kept = stated.filter((term) => pickerTerms.includes(term));
  // It also holds to what was picked, so the option serves something else.
  if (stated.length > 0 && kept.length === stated.length) return undefined;
  const sharesTopic = topic.length > 0 && topic.every((term) => mentions(picking, term));
  const links = kept.length + topic.filter((term) => mentions(picking, term)).length;
  if (!sharesTopic && links + own.length < 3) return undefined;
  const isSameSentence =
    kept.length >= 2 && statedTermsOf(picking).length <= kept.length + own.length + 1;
  if (links === 0 || (own.length === 1 && !sharesTopic && !isSameSentence)) return undefined;
  const isSameSubject = sharesTopic && (kept.length > 0 || stated.length <= MAX_OPTION_TERMS);
  // The same sentence with the rejected option in it, and no word that could narrow it.
  const isRestated =
    kept.length >= 2 &&
    kept[0] === stated[0] &&
    termsOf(picking.affirmed).every((term) => own.includes(term) || mentions(rejecting, term));
  return (
    rejecting.firm &&
    picking.firm &&
    picking.opens &&
    place === 'adjacent' &&
    ((isSameSubject && kept.length * 2 < stated.length) || (isRestated && topic.length === 0))
  );
}
