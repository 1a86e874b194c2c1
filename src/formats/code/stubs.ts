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
  /** It says that it is unbuilt. Otherwise it is only a function that does nothing but fail. */
  readonly saysSo: boolean;
  /** The class in which it stands. */
  readonly className: string | undefined;
}

export const SCAFFOLD_MESSAGE = 'RED scaffold';
/** Every stub holds one of these. */
export const STUB_WORDS = [SCAFFOLD_MESSAGE, 'mplemented', 'todo!(', 'IMPLEMENTED'];

const COMMENT = /^(?:#|\/\/|\/?\*|--|>>>)/;
const RAISES =
  /(?:^|[\s:{(>;])(?:raise\b|throw\b|(?:panic|todo|unimplemented)!?\(|fatalError\(|TODO\()/;
const ERROR_CLASS =
  /\b(?:raise|throw(?: new)?) {1,4}(?:[\w.]{1,60}\.)?(NotImplemented(?:Error|Exception))\b/;
const SAYS_UNBUILT =
  /\bNOT_(?:YET_)?IMPLEMENTED\)|__SCAFFOLD__|\b(?:todo|unimplemented)!\(|["'`](?:[\w.:]{1,80}:? )?not (?:yet )?implemented(?: yet)?(?:[.!:"'`]| [-\u2014(])/i;
// A signature, or the last line of one, with its body open. No branch or loop has these forms.
const OPENS_FUNCTION =
  /^(?!(?:\} ?)?(?:if|else|elif|for|while|switch|match|catch|except|with|guard|case)\b)(?:(?=.{0,200}\b(?:def|fn|func|fun|function|public|private|const)\b)[^;]{1,600}|\w{1,80}\([^;]{0,400})\)[^;()]{0,200}(?:\{|:|=>)$|^\) ?(?:->|:)[^;]{1,200}[{:]$/;
const UNUSED_ARGUMENTS = /^(?:let )?_ = |^void \w+;$/;
const CLASS = /^(?:export |default |public |internal |abstract |open ){0,3}class (\w+)/;
const ABSTRACT = /^@(?:abc\.)?abstract|^@(?:typing\.)?overload/;
const INTERFACE = /^class .{1,200}\b(?:ABC|ABCMeta|Protocol)\b/;

/** The stubs in source code. An abstract method that raises is none. */
export function stubsIn(source: string): Stub[] {
  const written = source.split('\n');
  const lines = written.map((line) => line.slice(0, 500).trim());
  let className: string | undefined;
  let lastCode = '';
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
    const previous = lastCode;
    if (text !== '' && !UNUSED_ARGUMENTS.test(text)) lastCode = text;
    const raisesAt = text.search(RAISES);
    // A line that only quotes a raise, such as a template's, opens its string first.
    if (raisesAt === -1 || isInString(text.slice(0, raisesAt + 1))) return;
    const statement = text.endsWith('(') ? lines.slice(index, index + 3).join(' ') : text;
    const isWorded = statement.includes(SCAFFOLD_MESSAGE);
    const errorClass = isAbstract && !isWorded ? undefined : ERROR_CLASS.exec(text)?.[1];
    const saysSo = isWorded || errorClass !== undefined || SAYS_UNBUILT.test(statement);
    const lead = /^\w/.test(text.slice(raisesAt)) ? '' : text.slice(0, raisesAt + 1);
    const isWholeBody = OPENS_FUNCTION.test(lead.trim() || previous);
    if (isAbstract ? isWorded : saysSo || isWholeBody)
      stubs.push({ line: index + 1, text, isWorded, errorClass, saysSo, className });
  });
  return stubs;
}

function isInString(before: string): boolean {
  return leavesOpen(before, ['"', '`']) || /^['"]/.test(before);
}
