import { plainText } from '../markdown/markdown.js';
import { matchesIn } from '../matches.js';

export interface Supersession {
  readonly line: number;
  readonly text: string;
  /** The id of the record that replaces it, where it names one. */
  readonly successor: string | undefined;
}

const HEAD_CHARACTERS = 2500;
const CITATION =
  /\b(?:ADR[-_ ]?|(?:adrs?|decisions)\/(?=\d))((?:[A-Z]{1,12}-){0,3})(\d{1,5}(?:\/\d{1,5}){0,9})\b/gi;
const RECORD_PATH = /(?:^|\/)(adr[-_][^/]+|(?:adrs?|decisions)\/\d{1,5}-[^/]+)\.md$/i;
const STATUS_LINE = /^[#>|\s-]{0,6}status\b[\s:|"']{0,6}(.*)/i;
const SUPERSEDED_LINE = /^\W{0,6}superseded[ -]by\b[\s:]{0,3}\[?(?:ADR|\d)/i;
const WHOLLY = /^\W{0,6}(?:accepted\W{1,6})?(?:superseded|deprecated|replaced)\b/i;
const IN_PART = /\b(?:partial(?:ly)?|partly|in part|only|except)\b|§/i;

/** The records that a text cites, each as "ADR-7" or "ADR-AUTH-2". */
export function adrIdsIn(text: string): string[] {
  if (!/adr|decisions\//i.test(text)) return [];
  // "ADR-041/046" cites two.
  return matchesIn(text, CITATION).flatMap(([, prefix = '', numbers = '']) =>
    numbers.split('/').map((number) => `ADR-${prefix.toUpperCase()}${Number(number)}`),
  );
}

/** The id of the decision record at a path; undefined for any other file. */
export function adrIdOf(path: string): string | undefined {
  const name = RECORD_PATH.exec(path)?.[1];
  return name === undefined ? undefined : adrIdsIn(name.replaceAll('_', '-'))[0];
}

/** Where a record says that all of it is superseded. One superseded in part still stands. */
export function parseSupersession(text: string): Supersession | undefined {
  const head = text.slice(0, HEAD_CHARACTERS);
  if (!/supersed|deprecated|replaced/i.test(head)) return undefined;
  const lines = head.split('\n').map((line) => plainText(line));
  const label = lines.findIndex((line) => STATUS_LINE.test(line));
  const inline = STATUS_LINE.exec(lines[label] ?? '')?.[1] ?? '';
  const below = lines.findIndex((line, index) => index > label && line !== '');
  const [at, status] =
    label === -1 || inline !== '' ? [label, inline] : [below, lines[below] ?? ''];
  const found = WHOLLY.test(status)
    ? at
    : label === -1
      ? lines.findIndex((line) => SUPERSEDED_LINE.test(line))
      : -1;
  const statement = lines[found];
  if (statement === undefined || IN_PART.test(statement)) return undefined;
  return {
    line: found + 1,
    text: statement,
    successor: adrIdsIn(lines.slice(found, found + 3).join(' '))[0],
  };
}
