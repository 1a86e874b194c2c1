import { matchesIn } from '../../../formats/matches.js';
import { termsOf } from '../../../formats/prose/terms.js';
import type { Clause } from '../claims/clauses.js';
import { type Likeness, subjectOf } from '../claims/subjects.js';
import type { Conflict, Sides } from '../conflict.js';
import { type Claim, type Outcome, slotConflicts } from './slots.js';

/** An identifier in code marks, or a capitalised word that does not start a sentence. */
const NAME =
  /`([A-Za-z][\w.:-]{2,60})(?:\([^`]{0,80})?`|(?<=[a-z,:'] )([A-Z][a-z]{1,30}(?:[A-Z\d]\w{0,30})?)\b/g;
const SOURCE_FILE = /\.[a-z]{1,5}(?::\d|$)/;
const MAX_NAMES = 2;
const MIN_SCORE = 0.5;

interface Name {
  readonly text: string;
  readonly isCode: boolean;
}

/** Nearly the same sentence, with a product or identifier of the later wave's own in place of another. */
export function swappedNameConflicts(sides: Sides): Conflict[] {
  const known = new Set(sides.earlier.flatMap(({ sequence }) => sequence));

  const compare = (earlier: Claim<Name>, later: Claim<Name>): Outcome => {
    const laterText = later.clause.decision.source.toLowerCase();
    if (earlier.values.some(({ text }) => laterText.includes(text.toLowerCase()))) return 'agree';
    const after = later.values.find(({ text }) => termsOf(text).some((term) => !known.has(term)));
    const before = earlier.values.find(({ isCode }) => isCode === after?.isCode);
    return before && after ? { values: [before.text, after.text], certain: false } : 'unrelated';
  };

  return slotConflicts<Name>(sides, { kind: 'choice', claimsOf, compare, likeness });
}

function claimsOf(clause: Clause): Claim<Name>[] {
  if (!clause.firm) return [];
  const names = matchesIn(clause.affirmed, NAME)
    .map(([, code, word]) => ({ text: code ?? word ?? '', isCode: code !== undefined }))
    .filter(
      ({ text }) =>
        !SOURCE_FILE.test(text) &&
        !clause.decision.topic.includes(text) &&
        termsOf(text).length > 0,
    );
  if (names.length === 0 || names.length > MAX_NAMES) return [];
  const subject = subjectOf(
    clause,
    names.flatMap(({ text }) => termsOf(text)),
  );
  return [{ clause, slot: 'name', values: names, subject }];
}

function likeness(_earlier: Claim<Name>, _later: Claim<Name>, found: Likeness): Likeness {
  return found.score >= MIN_SCORE ? found : { ...found, level: 'other' };
}
