import { type Term, termsOf } from '../../../formats/prose/terms.js';
import { type Group, type Pick, picksIn } from '../claims/choices.js';
import { mentions } from '../claims/phrases.js';
import { areOpposed, isCommon, type Likeness, subjectOf } from '../claims/subjects.js';
import type { Conflict, Sides } from '../conflict.js';
import { areOneThing, isPartial, qualifiersOf, sharedTerms } from './same-thing.js';
import { type Claim, claimsBySlot, type Outcome, slotConflicts } from './slots.js';

const ONLY = /\b(?:only|sole(?:ly)?|exclusively)\b/i;

const NOUN_AND_VERB = /^ \w{1,30} (?:is|are|may|can|must|gets?|ha(?:s|ve)|sees?) /;

const REFUSAL = /\b(?:refus|reject|forbid|bans?\b|den(?:y|ies)|convert|migrat|translat)/i;

/** Two options of one exclusive group, picked for the same subject. */
export function knownChoiceConflicts(sides: Sides): Conflict[] {
  const { config } = sides;

  const compare = (earlier: Claim<Pick>, later: Claim<Pick>): Outcome => {
    const [before, after] = [earlier.values[0], later.values[0]];
    if (!before || !after) return 'unrelated';
    const repeats = (claim: Claim<Pick>, other: Claim<Pick>): boolean =>
      claim.values.some(({ group, option }) =>
        other.values.some((pick) => pick.group === group && pick.option === option),
      );
    if (repeats(earlier, later)) return 'agree';
    const { reach } = before.group;
    const isExclusive = reach === 'several' ? [earlier, later].some(isSole) : reach !== 'opposite';
    return {
      values: [before.text, after.text],
      certain: isExclusive && isSameChoice(earlier, later, before.group),
    };
  };

  return slotConflicts<Pick>(sides, {
    kind: 'choice',
    claimsOf: (clause) =>
      claimsBySlot(
        clause,
        picksIn(clause.affirmed, config).filter(({ group, text }) =>
          group.reach === 'opposite'
            ? clause.lead && !opensAsAdjective(text, clause.affirmed)
            : !REFUSAL.test(clause.affirmed),
        ),
        ({ group }) => group.id,
        (picks) =>
          subjectOf(
            clause,
            picks.flatMap(({ text }) => termsOf(text)),
          ),
      ),
    compare,
    likeness,
  });
}

/** In "free users may create 3 projects", "free" says who is meant and decides nothing. */
function opensAsAdjective(word: string, sentence: string): boolean {
  return sentence.startsWith(`${word} `) && NOUN_AND_VERB.test(sentence.slice(word.length));
}

/** A later wave may pick another option for a part that it names, such as a service that it calls. */
function isSameChoice(earlier: Claim<Pick>, later: Claim<Pick>, { reach, slot }: Group): boolean {
  if (reach === 'part') return areOneThing(earlier, later);
  if (isPartial(later, earlier)) return false;
  const hasAny = (terms: readonly Term[]): boolean => terms.some((term) => !slot.includes(term));
  if (!hasAny(qualifiersOf(later, earlier))) return true;
  const isLinked = hasAny(sharedTerms(earlier, later));
  return isLinked && (reach !== 'several' || !hasAny(qualifiersOf(earlier, later)));
}

function isSole({ clause }: Claim<Pick>): boolean {
  return ONLY.test(clause.affirmed) || clause.denials.length > 0;
}

/** With this few words of its own, a clause speaks of the system as a whole. */
const MAX_GENERAL_TERMS = 2;

/** A choice that a whole system makes needs little shared subject, as long as neither side narrows it. */
function likeness(earlier: Claim<Pick>, later: Claim<Pick>, found: Likeness): Likeness {
  const group = earlier.values[0]?.group;
  if (!group || group.reach === 'part' || group.reach === 'opposite' || found.level === 'same')
    return found;
  const claims = [earlier, later];
  if (!claims.every(({ clause }) => clause.lead)) return found;

  const namesSlot = ({ clause }: Claim<Pick>): boolean =>
    group.slot.some((term) => mentions(clause, term));
  const [before = [], after = []] = claims.map(({ subject }) =>
    [...subject.terms].filter((term) => !group.slot.includes(term) && !isCommon(term)),
  );
  const isLinked = before.some((term) => after.includes(term));
  const isGeneral = Math.min(before.length, after.length) === 0;
  const isBrief = Math.max(before.length, after.length) <= MAX_GENERAL_TERMS;
  const isAboutSlot = claims.every(namesSlot);
  const at = (level: Likeness['level']): Likeness => ({
    level,
    score: Math.max(found.score, 0.01),
  });

  if (group.reach === 'product' && namesSlot(later)) return at('same');
  if (areOpposed(earlier.subject, later.subject)) return found;
  if (group.reach === 'several') {
    const isAddressed = claims.some(namesSlot) && (isGeneral || isLinked || isBrief);
    if (isAddressed && claims.some(isSole)) return at('same');
    return isAddressed && isAboutSlot ? at('likely') : found;
  }
  if (isGeneral && (isBrief || isAboutSlot)) return at('same');
  if (isLinked && (isAboutSlot || found.level === 'likely')) return at('same');
  return isLinked || isAboutSlot || isGeneral ? at('likely') : found;
}
