import { memoize, unique } from '../../collections.js';
import { matchesIn } from '../matches.js';
import { isLabel, sortKey, tidyStepId } from './step-ids.js';

/** The steps that a commit message claims. */
export interface Trailers {
  /** The ids that are written out, the ends of each range among them. */
  readonly ids: readonly string[];
  readonly ranges: readonly (readonly [first: string, last: string])[];
}

export interface ConventionalSubject {
  readonly type: string;
  readonly scope: string | undefined;
}

const TRAILER = /(?:\b|(?<=\\n))step[-_ \u2010-\u2015]?ids?[*`]{0,2}[ \t]?:(.{0,2000})/gi;
// The id that opens a list or a range, and no part of a date. A message may hold a literal "\n".
const STEP_IN_TEXT =
  /(?<![\d.-])\d{1,3}[a-z]?[-.]\d{1,3}[a-z]?(?!\d|-\d{4})(?:[ ,./&+\u2026-]{1,5}(?:(?:and|to|through) )?\d[\d-]{0,6}[a-z]?){0,20}/g;
const TASK_ID = /^[ \t*-]{0,8}(?:task|feature|project)-id:[ \t]{0,8}(\S{1,200})/gim;
const SLICE_ID = /^(?:slice|step)-id:[ \t]{0,8}(slice-\d{1,4})\b/gim;
const CONVENTIONAL = /^([a-z]{2,20})(?:\(([^()\n]{1,200})\))?!?: \S/i;
const RANGE_SIGN =
  /\.{2,3}|\u2026|->|\u2192| (?:to|through|thru|[-\u2013\u2014]) |(?<=\d-\d{1,3})[-\u2013\u2014](?=\d{1,3}-\d)/gi;
const WORD = /[\p{L}\d](?:[\p{L}\d._-]{0,80}[\p{L}\d])?|~/gu;
const REMARK = /\([^()]{0,200}\)/g;
const LAST_NUMBER = /\d{1,4}$/;
const MAY_START_LINE = /^[\s>*`-]{0,12}$/;

/** Reads every line of a message. Git's own parser misses a trailer that a blank line follows. */
export function trailersIn(message: string): Trailers {
  const ids: string[] = [];
  const ranges: [string, string][] = [];
  for (const { 1: value = '', index } of matchesIn(message, TRAILER)) {
    const lead = message.slice(Math.max(0, index - 13), index).split('\n');
    // Within prose, as in "add the Step-ID: trailer", only a numbered id is a claim.
    const startsLine = MAY_START_LINE.test(lead.at(-1) ?? '');
    const words = tidyStepId(value.replace(REMARK, ' ').replace(RANGE_SIGN, ' ~ ')).match(WORD);
    let previous: string | undefined;
    let isRange = false;
    for (const word of words ?? []) {
      if (word === '~') isRange = true;
      if (word === '~' || word === 'and') continue;
      const isListed = previous === undefined ? startsLine : value.includes(`, ${word}`);
      if (isLabel(word) && !isListed) break;
      const id = previous === undefined ? word : completed(word, previous);
      if (isRange && previous !== undefined) ranges.push([previous, id]);
      ids.push(id);
      [previous, isRange] = [id, false];
    }
  }
  return { ids: unique(ids), ranges };
}

/** In "02-01..04" and "02-01/02", the second id is short for one like the first. */
function completed(word: string, previous: string): string {
  const isShort = /^\d+$/.test(word) && LAST_NUMBER.exec(previous)?.[0].length === word.length;
  return isShort ? previous.replace(LAST_NUMBER, word) : word;
}

const comparableOf = memoize(({ ids, ranges }: Trailers) => ({
  ids: new Set(ids.map((id) => id.toLowerCase())),
  ranges: ranges.map(([first, last]) => ({ first: sortKey(first), last: sortKey(last) })),
}));

export function claimsStep(trailers: Trailers, id: string): boolean {
  const { ids, ranges } = comparableOf(trailers);
  if (ids.has(id.toLowerCase())) return true;
  if (ranges.length === 0) return false;
  const key = sortKey(id);
  return !isLabel(id) && ranges.some(({ first, last }) => first <= key && key <= last);
}

/** Whether a text mentions a step anywhere: as its id, or within a range such as "02-01..02-04". */
export function namesStep(text: string, id: string): boolean {
  return matchesIn(tidyStepId(text), STEP_IN_TEXT).some(([written]) =>
    claimsStep(trailersIn(`Step-ID: ${written}`), id),
  );
}

/** The values of Task-Id and its like, which mostly name a feature. */
export function taskIdsIn(message: string): string[] {
  return matchesIn(message, TASK_ID).map(([, value = '']) => value);
}

export function sliceIdsIn(message: string): string[] {
  return matchesIn(message, SLICE_ID).map(([, id = '']) => id.toLowerCase());
}

export function conventionalSubject(subject: string): ConventionalSubject | undefined {
  const [, type, scope] = CONVENTIONAL.exec(subject) ?? [];
  return type === undefined ? undefined : { type: type.toLowerCase(), scope };
}
