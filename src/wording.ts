import { closest } from 'fastest-levenshtein';

export function count(amount: number, singular: string, plural = `${singular}s`): string {
  return `${amount} ${amount === 1 ? singular : plural}`;
}

/** "a, b, c and 4 more" */
export function shortList(items: readonly string[], most = 5): string {
  const shown = items.slice(0, most).join(', ');
  return items.length > most ? `${shown} and ${items.length - most} more` : shown;
}

/** The text on one line, cut to a length that a message can carry. */
export function excerpt(text: string, most = 160): string {
  const line = text.replace(/\s{2,}|[^\S ]/g, ' ').trim();
  return line.length > most ? `${line.slice(0, most - 1).toWellFormed()}…` : line;
}

export function shortCommit(id: string): string {
  return id.slice(0, 8);
}

export function unknownName(kind: string, given: string, valid: readonly string[]): string {
  const unknown = `unknown ${kind} "${excerpt(given, 80)}"`;
  if (valid.length === 0) return `${unknown}; there are none`;
  return `${unknown}; did you mean "${closest(given.slice(0, 200), valid)}"?`;
}
