import type { TestFailure } from '../../../formats/reports/test-case.js';
import type { Cause } from '../classified-test.js';

/** One error. Where a language's failures have no class, `type` names the way that it failed. */
export interface Thrown {
  readonly type: string;
  readonly message: string;
}

/** What an error looks like, and what that means. Every part that is given must match. */
export interface Sign {
  readonly cause: Cause;
  /** Tested on the class name, without its package. */
  readonly type?: RegExp;
  /** Tested on the message as written, so it must be anchored to where the library speaks. */
  readonly opening?: RegExp;
  /** Tested on the message's first line, with all that is quoted left out. */
  readonly words?: RegExp;
}

export interface Language {
  /** The error that ended the test, then its causes; undefined for a failure of another shape. */
  readonly chainOf?: (failure: TestFailure) => Thrown[] | undefined;
  /** The first match decides, and signs that read the message go before those that do not. */
  readonly signs: readonly Sign[];
}

/** An error of the base class, or of none that the report names. */
export const PLAIN = /^(?:Error|Exception|)$/;

const HEADER =
  /^\[?([A-Za-z_][\w.$\\]{0,200}(?:::\w{1,60}){0,6})(?: \[([\w ]{1,60})\])?(?: \(\w{1,20}\))?(?: ?:(?!:)|$)/;
const ERROR_NAME = /Error|Exception|Fail(?:ure|ed)$|Errno::|^error$/;
const QUOTED = /"(?:[^"\\]|\\.){0,500}"|(?<!\w)'(?:[^'\\]|\\.){0,500}'/g;

/** Reads `Type: message`. With `anyName`, the type need not look like the name of an error. */
export function headed(text: string, anyName = false): Thrown | undefined {
  const [header, name, alias = ''] = HEADER.exec(upToLineEnd(text).trimEnd()) ?? [];
  if (header === undefined || name === undefined) return undefined;
  if (!anyName && !ERROR_NAME.test(name)) return undefined;
  // Node prints a renamed error as "Error [NotImplementedError]".
  const type = /\wError$/.test(alias) ? alias : name.replace(/^error$/, 'Error');
  return { type, message: text.slice(header.length).trim() };
}

export function firstLineOf(text: string): string {
  return upToLineEnd(text.trimStart()).slice(0, 2000);
}

function upToLineEnd(text: string): string {
  const end = text.indexOf('\n');
  return end === -1 ? text : text.slice(0, end);
}

export function unquoted(line: string): string {
  return line.replace(QUOTED, '""');
}

export function headlineOf({ type, message }: Thrown): string {
  return [type, firstLineOf(message).trim()].filter(Boolean).join(': ');
}
