import type { TestFailure } from '../../../formats/reports/test-case.js';
import { firstLineOf, headed, type Thrown } from './language.js';

// Where a message ends: at a stack frame or a quoted line of source.
const AFTER_MESSAGE = /^[ \t]{0,40}(?:at \S|❯ |>? {0,8}\d{1,6} ?\|)/m;
// Each of Vitest's reporters adds its own "Caused by".
const CAUSE =
  /(?:^[ \t]{0,40}(?:(?:Caused by: ){0,4}Caused by|\[cause\]|[Cc]ause):|-{3,8}>|^-{4,16} )\s{0,40}/gm;
// JUnit's `type` often holds a word for the outcome rather than a class.
const NO_TYPE = /^(?:failure|error|failed|FAILURE|ERROR)$/;
const PHPUNIT_TITLE = /^[\w\\]{1,300}::\w{1,300}(?: with data set .*)?\n/;
const MOST_CAUSES = 20;
const MESSAGE_CHARACTERS = 8000;

/** The common shape: `Type: message`, frames, then each cause in the same form. */
export function stackChainOf({ type, message, detail }: TestFailure): Thrown[] {
  const body = detail.trimStart().replace(PHPUNIT_TITLE, '');
  const causes = causesIn(detail);
  if (type !== '' && !NO_TYPE.test(type)) {
    // Gradle repeats the class in the message.
    const own = message.startsWith(`${type}: `) ? message.slice(type.length + 2) : message;
    // The attribute is often the first line alone.
    const told = headerIn(body);
    const isFuller = own === '' ? told?.type === type : told?.message.startsWith(firstLineOf(own));
    return [{ type, message: told && isFuller ? told.message : own || messageIn(body) }, ...causes];
  }
  const text = messageIn(message.trim() === '' ? body : message.trimStart());
  const stated = repeatedAsHeader(text, body) ?? headed(text);
  if (stated) return [stated, ...causes];
  // An error that is not understood is followed by the first one that its detail names.
  const later = headerIn(body);
  return [{ type: '', message: text }, ...(later ? [later] : []), ...causes];
}

export function causesIn(text: string): Thrown[] {
  const causes: Thrown[] = [];
  if (!/ause|---/.test(text)) return causes;
  for (const match of text.matchAll(CAUSE)) {
    const cause = headed(messageIn(text.slice(match.index + match[0].length)));
    if (cause && causes.push(cause) === MOST_CAUSES) break;
  }
  return causes;
}

export function messageIn(text: string): string {
  const start = text.slice(0, MESSAGE_CHARACTERS);
  const end = start.search(AFTER_MESSAGE);
  return (end === -1 ? start : start.slice(0, end)).trim();
}

function headerIn(text: string): Thrown | undefined {
  const message = messageIn(text);
  const atOnce = headed(message);
  if (atOnce) return atOnce;
  const lines = message.split('\n');
  const start = lines.findIndex((line) => headed(line.trim()));
  return start === -1 ? undefined : headed(lines.slice(start).join('\n').trim());
}

// Mocha writes the bare message first, which may itself look like a header.
function repeatedAsHeader(text: string, body: string): Thrown | undefined {
  const first = firstLineOf(text).trim();
  return messageIn(body)
    .split('\n')
    .map((line) => headed(line))
    .find((error) => first !== '' && error?.message === first);
}
