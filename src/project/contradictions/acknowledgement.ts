import { indexOfRun, wordsIn } from '../../formats/prose/words.js';
import {
  CHANGE_VERB,
  type ChangeNote,
  changeNotesOf,
  withoutDenials,
} from '../decisions/change-notes.js';
import { commitmentsOf, type Decision } from '../decisions/decisions.js';
import { idsIn, liveText } from '../decisions/statement.js';
import type { Feature } from '../features/features.js';
import type { Conflict } from './conflict.js';

const MARKED_AS_REPLACED =
  /\b(?:[Ss]uperseded|[Rr]eplaced|[Aa]mended|[Rr]evised|[Oo]verridden|[Ww]ithdrawn|[Cc]orrected|[Cc]hanged|[Rr]eversed) (?:by|in|during|at) (?:the )?(?:DESIGN|DEVOPS|SPIKE|ADR|[A-Z]{1,4}-?\d)|[[(](?:superseded|withdrawn|obsolete)\b|\bSUPERSEDED\b/;
const CITES_DISCUSS_ID = /\bDISCUSS(?:'s)? \[?[A-Z]{1,4}-?\d/;

/** Where the documents may say that one decision replaces the other. A doubt goes to the author. */
export function acknowledgementOf(feature: Feature, conflict: Conflict): ChangeNote | undefined {
  const { earlier, later } = conflict;
  if (MARKED_AS_REPLACED.test(earlier.source)) return earlier;
  if (MARKED_AS_REPLACED.test(later.source) || ownsUp(conflict)) return later;
  const revision = commitmentsOf(feature, 'discuss').find(
    (other) => other !== earlier && CHANGE_VERB.test(other.source) && cites(other.source, earlier),
  );
  return revision ?? changeNotesOf(feature).find((note) => covers(note, conflict));
}

function cites(text: string, { id }: Decision): boolean {
  return idsIn(id ?? '').some((own) => idsIn(text).includes(own));
}

function holds(text: string, phrase: string): boolean {
  return indexOfRun(wordsIn(text), wordsIn(phrase.replace(/ rejected$/, ''))) !== -1;
}

/** The later decision itself says that it changes this one. */
function ownsUp({ earlier, later, values: [oldValue], kind }: Conflict): boolean {
  const text = withoutDenials(liveText(later.source)).replace(later.id ?? '', '');
  if (kind !== 'choice' && holds(text, oldValue)) return true;
  // An acknowledgement that names one decision excuses no other.
  if (!cites(text, earlier) && earlier.id !== null && CITES_DISCUSS_ID.test(text)) return false;
  return CHANGE_VERB.test(text) && (cites(text, earlier) || text.includes('DISCUSS'));
}

/** A note covers the decision whose id, key or values it names. */
function covers({ text, path, line }: ChangeNote, { earlier, later, values }: Conflict): boolean {
  // The later decision's own words were weighed already.
  if (path === later.path && line >= later.line && line <= later.endLine) return false;
  // Whatever its wording, a note that gives the new amount or code does not call the old one unchanged.
  if (/\d/.test(values[1]) && holds(text, values[1])) return true;
  const told = withoutDenials(text);
  return cites(told, earlier) || [earlier.topic, ...values].some((words) => holds(told, words));
}
