import { memoize, unique } from '../../../collections.js';
import { type Literal, literalsIn } from '../../../formats/prose/literals.js';
import { termSet, termsOf } from '../../../formats/prose/terms.js';
import type { Clause } from '../claims/clauses.js';
import { type Likeness, subjectOf } from '../claims/subjects.js';
import type { Conflict, Sides } from '../conflict.js';
import { areOneThing } from './same-thing.js';
import { type Claim, claimsBySlot, type Outcome, slotConflicts } from './slots.js';
import { haveOwnOccasions } from './two-cases.js';

/** The same few codes serve many cases, so finding one elsewhere says nothing. */
const CODES = new Set(['exit code', 'status code']);
/** Words that only introduce a name. */
const SAYS_NOTHING = termSet(
  'answer return respond response yield http status code exit command flag option variable env map result signal select specify',
);
const LINKING_VERB =
  /\b(?:is|are) (?:requested|invoked|triggered|reported|indicated) (?:with|by|through|via|as)\b/gi;

export function nameConflicts(sides: Sides): Conflict[] {
  const compare = (earlier: Claim<Literal>, later: Claim<Literal>): Outcome => {
    const [before, after] = [earlier.values[0], later.values[0]];
    if (!before || !after) return 'unrelated';
    if (isRepeated(earlier, later) || isRepeated(later, earlier)) return 'agree';
    const isOneToOne = earlier.values.length === 1 && later.values.length === 1;
    const certain = isOneToOne && areOneThing(earlier, later);
    const values = [before.text, after.text] as const;
    if (CODES.has(before.kind)) {
      const areApart = haveOwnOccasions(earlier.clause.affirmed, later.clause.affirmed);
      return areApart ? 'unrelated' : { values, certain };
    }
    // A name that DISCUSS knows too stands for something else.
    if (later.values.every((name) => isUsed(sides.earlier, name))) return 'unrelated';
    return { values, certain: certain && !isUsed(sides.later, before) };
  };

  // Where the earlier name is still in use, the later one is probably an addition.
  const likeness = (earlier: Claim<Literal>, later: Claim<Literal>, found: Likeness): Likeness => {
    if (CODES.has(earlier.slot) || found.level === 'same') return found;
    if (found.level === 'likely' && found.score >= 0.45 && later.clause.lead) return found;
    const isAlike =
      (found.level === 'likely' && earlier.clause.lead && later.clause.lead) ||
      areAkin(earlier, later);
    const isReplaced = isAlike && !earlier.values.some((name) => isUsed(sides.later, name));
    return { level: isReplaced ? 'likely' : 'other', score: found.score };
  };

  return slotConflicts<Literal>(sides, { kind: 'name', claimsOf, compare, likeness });
}

function claimsOf(clause: Clause): Claim<Literal>[] {
  return claimsBySlot(
    clause,
    literalsIn(clause.affirmed),
    ({ kind }) => kind,
    (values) => {
      const rest = values.reduce((text, value) => text.replace(value.text, ' '), clause.affirmed);
      const outside = new Set(termsOf(rest.replace(LINKING_VERB, ' ')));
      return subjectOf(
        clause,
        clause.sequence.filter((term) => !outside.has(term) || SAYS_NOTHING.has(term)),
      );
    },
  );
}

function isUsed(clauses: readonly Clause[], { value }: Literal): boolean {
  return namesIn(clauses).has(value);
}

const namesIn = memoize((clauses: readonly Clause[]): ReadonlySet<string> => {
  const answers = unique(clauses.map(({ decision }) => `${decision.topic} ${decision.answer}`));
  return new Set(answers.flatMap(literalsIn).map(({ value }) => value));
});

function isRepeated({ values }: Claim<Literal>, other: Claim<Literal>): boolean {
  return values.some(
    ({ value, text }) =>
      other.clause.decision.text.includes(text) ||
      other.values.some((rival) => isPartOf(value, rival.value) || isPartOf(rival.value, value)),
  );
}

/** A route or a name may be written with or without what it belongs to. */
function isPartOf(part: string, whole: string): boolean {
  return whole.endsWith(part) || whole.startsWith(`${part}/`);
}

/** The later clause describes the earlier name, or spells one with nearly the same words. */
function areAkin(earlier: Claim<Literal>, later: Claim<Literal>): boolean {
  const [before = [], after = []] = [earlier, later].map(({ values }) =>
    values.length === 1 ? termsOf(values[0]?.text ?? '') : [],
  );
  if (before.length === 0 || after.length === 0) return false;
  if (before.every((term) => later.subject.terms.has(term))) return true;
  const shared = before.filter((term) => after.includes(term)).length;
  return shared >= 2 && shared >= Math.max(before.length, after.length) - 1;
}
