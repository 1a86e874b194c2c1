import { memoize } from '../../collections.js';
import { polarize } from '../../formats/prose/negation.js';
import { termsOf } from '../../formats/prose/terms.js';
import { commitmentsOf, type Decision } from '../../project/decisions.js';
import {
  CHANGE_VERB,
  type ChangeNote,
  changeNotesOf,
  STATES_CHANGE,
  withoutDenials,
} from '../../project/decisions/change-notes.js';
import { idsIn, liveText, sentencesOf } from '../../project/decisions/statement.js';
import type { Feature } from '../../project/features.js';
import { termsOfDecision } from './claims/phrases.js';
import { isCommon } from './claims/subjects.js';
import { TermIndex } from './claims/term-index.js';
import type { Conflict } from './conflict.js';

type Difference = Pick<Conflict, 'earlier' | 'later' | 'values'>;

const MARKED_AS_REPLACED =
  /\b(?:[Ss]uperseded|[Rr]eplaced|[Aa]mended|[Rr]evised|[Oo]verridden|[Ww]ithdrawn|[Cc]orrected|[Cc]hanged|[Rr]eversed) (?:by|in|during|at) (?:the )?(?:DESIGN|DEVOPS|SPIKE|ADR|[A-Z]{1,4}-?\d)|[[(](?:superseded|withdrawn|obsolete)\b|\bSUPERSEDED\b/;
const CITES_DISCUSS_ID = /\bDISCUSS(?:'s)? \[?[A-Z]{1,4}-?\d/;
const REVISES = /\b(?:supersed|revis(?:ed|es|ion)|amend|replaces)/i;
const RECALLS_OLD_VALUE =
  /\bDISCUSS(?:'s)?(?: \S{1,12})? (?:had|said|set|assumed|asked|wanted|chose|specified|called|proposed|named)\b|[(;,] ?(?:was|previously|formerly|originally|up from|down from)\b|\b(?:changed|raised|lowered|reduced|increased|renamed|switched) from\b/i;

/** A passage that cites more ids than this runs through the decisions, and changes none by that. */
const MAX_CITED = 4;

/** A `vague` note speaks of the decision under a heading for changes, without saying what changed. */
type Coverage = 'clear' | 'vague' | 'none';

/** Where the documents openly say that one decision replaces the other. */
export function acknowledgementOf(
  feature: Feature,
  difference: Difference,
): ChangeNote | Exclude<Coverage, 'clear'> {
  const { earlier, later } = difference;
  if (MARKED_AS_REPLACED.test(earlier.source)) return earlier;
  if (MARKED_AS_REPLACED.test(later.source) || ownsUp(difference)) return later;
  const revision = revisionsOf(feature)
    .sharing(idOf(earlier))
    .find(({ line }) => line !== earlier.line);
  if (revision) return revision;

  const notes = noteIndex(feature).sharing([
    ...idOf(earlier),
    ...termsOfDecision(earlier),
    ...termsOfDecision(later),
  ]);
  const coverages = notes.map((note) => coverageOf(note, difference));
  return notes[coverages.indexOf('clear')] ?? (coverages.includes('vague') ? 'vague' : 'none');
}

function idOf({ id }: Decision): string[] {
  return idsIn(id ?? '');
}

/** The later decision itself says that it changes this one. */
function ownsUp({ earlier, later }: Difference): boolean {
  const text = withoutDenials(liveText(later.source));
  const cited = idsIn(text.replace(later.id ?? '', ''));
  const isNamed = idOf(earlier).some((id) => cited.includes(id));
  // An acknowledgement that names one decision excuses no other.
  if (!isNamed && earlier.id !== null && CITES_DISCUSS_ID.test(text)) return false;
  if (RECALLS_OLD_VALUE.test(text)) return true;
  return CHANGE_VERB.test(text) && (isNamed || text.includes('DISCUSS'));
}

/** DISCUSS decisions that revise an earlier one of DISCUSS, by the id that they revise. */
const revisionsOf = memoize(
  (feature: Feature) =>
    new TermIndex(
      commitmentsOf(feature, 'discuss').filter(({ source }) => REVISES.test(source)),
      ({ source }) => idsIn(source),
    ),
);

const noteIndex = memoize(
  (feature: Feature) =>
    new TermIndex(changeNotesOf(feature), (note) => {
      const { cited, terms } = readNote(note);
      return [...cited, ...terms];
    }),
);

const readNote = memoize(({ text }: ChangeNote) => ({
  cited: idsIn(text),
  terms: new Set(termsOf(text)),
}));

/** A note covers the decision whose id it cites, or whose values and subject it names. */
function coverageOf(note: ChangeNote, { earlier, later, values }: Difference): Coverage {
  const { text, path, line } = note;
  // The later decision's own words were weighed already, and naming its value is no news there.
  if (path === later.path && line >= later.line && line <= later.endLine) return 'none';
  const { cited, terms: noted } = readNote(note);
  const isCited = cited.length <= MAX_CITED && idOf(earlier).some((id) => cited.includes(id));
  const tellsOfChange = CHANGE_VERB.test(text) || STATES_CHANGE.test(text);
  if (isCited && tellsOfChange) return 'clear';

  const valueTerms = termsOf(values.join(' '));
  const subject = termsOfDecision(earlier).filter(
    (term) => !isCommon(term) && !valueTerms.includes(term),
  );
  const named = subject.filter((term) => noted.has(term));
  const isOnSubject =
    subject.length === 0 || named.some((term) => termsOfDecision(later).includes(term));
  const [oldValue, newValue] = values;
  const [namesOld, namesNew] = [states(text, oldValue), states(affirmedBy(note), newValue)];
  if (namesNew && (isCited || namesOld || isOnSubject)) return 'clear';
  if (isCited) return 'vague';

  const isRelated = (namesOld && isOnSubject) || named.length >= Math.max(2, subject.length * 0.6);
  if (!isRelated) return 'none';
  return namesOld && tellsOfChange ? 'clear' : 'vague';
}

const affirmedBy = memoize(({ text }: ChangeNote): string =>
  sentencesOf(text)
    .map((sentence) => polarize(sentence).affirmed)
    .join(' '),
);

function states(text: string, value: string): boolean {
  const wordsOf = (words: string): string[] => [...termsOf(words), ...(words.match(/\d+/g) ?? [])];
  const wanted = wordsOf(value.replace(/ rejected$/, ''));
  const present = wordsOf(text);
  return wanted.length > 0 && wanted.every((word) => present.includes(word));
}
