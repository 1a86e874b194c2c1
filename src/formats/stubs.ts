import { leavesOpen, togglesDocstring } from './source-lines.js';

/** A line of code that stands in for behaviour which is not built yet. */
export interface Stub {
  readonly line: number;
  /** The line, which tells it from the file's other stubs. */
  readonly text: string;
  /** It carries the method's message for a scaffold. */
  readonly isWorded: boolean;
  /** The not-implemented class that it raises, if it raises one. */
  readonly errorClass: string | undefined;
  /** The class in which it stands. */
  readonly className: string | undefined;
}

export const SCAFFOLD_MESSAGE = 'RED scaffold';
/** Every stub holds one of these. */
export const STUB_WORDS = [SCAFFOLD_MESSAGE, 'mplemented', 'todo!('];

const COMMENT = /^(?:#|\/\/|\/?\*|--|>>>)/;
const RAISES =
  /(?:^|[\s:{(>;])(?:raise\b|throw\b|(?:panic|todo|unimplemented)!?\(|fatalError\(|TODO\()/;
const ERROR_CLASS =
  /\b(?:raise|throw(?: new)?) {1,4}(?:[\w.]{1,60}\.)?(NotImplemented(?:Error|Exception))\b/;
const SAYS_UNBUILT =
  /\b(?:todo|unimplemented)!\(|["'`](?:[\w.:]{1,80}:? )?not (?:yet )?implemented(?: yet)?(?:[.!:"'`]| [-\u2014(])/i;
const CLASS = /^(?:export |default |public |internal |abstract |open ){0,3}class (\w+)/;
const ABSTRACT = /^@(?:abc\.)?abstract|^@(?:typing\.)?overload/;
const INTERFACE = /^class .{1,200}\b(?:ABC|ABCMeta|Protocol)\b/;

/** The stubs in source code. An abstract method that raises is none. */
export function stubsIn(source: string): Stub[] {
  const written = source.split('\n');
  const lines = written.map((line) => line.slice(0, 500).trim());
  let className: string | undefined;
  const stubs: Stub[] = [];
  let [inDocstring, inInterface, decorated, isAbstract] = [false, false, false, false];
  lines.forEach((text, index) => {
    const wasInDocstring = inDocstring;
    if (togglesDocstring(text)) inDocstring = !inDocstring;
    if (wasInDocstring || COMMENT.test(text) || text.startsWith('"""')) return;
    // Any other statement at the margin ends a class.
    className = CLASS.exec(text)?.[1] ?? (/^\w/.test(written[index] ?? '') ? undefined : className);
    if (text.startsWith('class ')) inInterface = INTERFACE.test(text);
    decorated ||= ABSTRACT.test(text);
    if (/^(?:async )?def /.test(text)) [isAbstract, decorated] = [decorated || inInterface, false];
    const raisesAt = text.search(RAISES);
    // A line that only quotes a raise, such as a template's, opens its string first.
    if (raisesAt === -1 || isInString(text.slice(0, raisesAt + 1))) return;
    const statement = text.endsWith('(') ? lines.slice(index, index + 3).join(' ') : text;
    const isWorded = statement.includes(SCAFFOLD_MESSAGE);
    const errorClass = isAbstract && !isWorded ? undefined : ERROR_CLASS.exec(text)?.[1];
    if (isWorded || errorClass !== undefined || (!isAbstract && SAYS_UNBUILT.test(statement)))
      stubs.push({ line: index + 1, text, isWorded, errorClass, className });
  });
  return stubs;
}

function isInString(before: string): boolean {
  return leavesOpen(before, ['"', '`']) || /^['"]/.test(before);
}
