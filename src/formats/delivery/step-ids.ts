const TYPOGRAPHIC_DASH = /[\u2010-\u2015\u2212]/g;
const NUMBERED = /^(?:[a-z]{1,5}[-_]?)?\d{1,4}[a-z]?(?:[-._]\d{1,4}[a-z]?){0,3}$/i;
const NUMBER_WIDTH = 8;

/** An id is opaque, but for the kind of dash that it was typed with. */
export function tidyStepId(id: string): string {
  return id.replace(TYPOGRAPHIC_DASH, '-');
}

/** Whether an id reads as a name for other work, such as "refactor" or "07-01-finalize". */
export function isLabel(id: string): boolean {
  return !NUMBERED.test(id);
}

/** Orders ids with their numbers compared by value. */
export function sortKey(id: string): string {
  return id.replace(/\d+/g, (digits) => digits.padStart(NUMBER_WIDTH, '0'));
}
