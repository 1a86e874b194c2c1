import { maskCode } from '../code/mask.js';

export interface SourceLine {
  readonly line: number;
  /** As written. */
  readonly text: string;
  /** With comments and the insides of strings blank. */
  readonly code: string;
}

export interface Import extends Omit<SourceLine, 'code'> {
  /** The module's path, with the imported names appended where they may be modules too. */
  readonly module: string;
  readonly names: readonly string[];
  readonly isTopLevel: boolean;
}

export interface StepDefinition {
  /** A function can be bound as more than one kind of step. */
  readonly kinds: readonly string[];
  /** From its first decorator or its opening call to the end of its body. */
  readonly lines: readonly SourceLine[];
}

export interface StepFile {
  /** The lines that hold code. */
  readonly lines: readonly SourceLine[];
  readonly imports: readonly Import[];
  readonly steps: readonly StepDefinition[];
}

const BINDING = /^(?:@(?:\w+\.)?(given|when|then)|(Given|When|Then))\(/i;
// The closing quotes of a long string can stand at any indentation.
const HOLDS_CODE = /[^\s"'`]/;
const IMPORT_START =
  /^(?:import\b(?! type\b)|from \S+ import\b|(?:const|let|var) [^=]{1,200}= ?(?:require|await import)\()/;
const PYTHON_FROM = /^from (\S+) import /;
const SPECIFIER = /["']([^"']{1,300})["']/;
const KEYWORDS = new Set([
  'import',
  'from',
  'as',
  'const',
  'let',
  'var',
  'require',
  'await',
  'type',
]);
const LONGEST_IMPORT = 200;

/** Python, JavaScript and TypeScript step definitions, read by their indentation. */
export function parseStepFile(source: string, path: string): StepFile {
  const isPython = path.endsWith('.py');
  const written = source.split('\n');
  const lines = maskCode(source, isPython ? 'python' : 'javascript')
    .bare.split('\n')
    .map((code, index) => ({
      line: index + 1,
      text: written[index]?.trim() ?? '',
      code: code.trimEnd(),
    }))
    .filter(({ code }) => HOLDS_CODE.test(code));
  return { lines, imports: importsIn(lines, isPython), steps: stepsIn(lines) };
}

function indentOf({ code }: SourceLine): number {
  return code.search(/\S/);
}

function importsIn(lines: readonly SourceLine[], isPython: boolean): Import[] {
  return lines.flatMap((first, index) => {
    if (!IMPORT_START.test(first.code.trimStart())) return [];
    const isOpen = /[({]/.test(first.code) && !/[)}]/.test(first.code);
    const rest = isOpen ? lines.slice(index + 1, index + LONGEST_IMPORT) : [];
    const parts = [first, ...rest.slice(0, rest.findIndex(({ code }) => /[)}]/.test(code)) + 1)];
    const text = parts.map((part) => part.text).join(' ');
    const statement = parts.map(({ code }) => code.trim()).join(' ');
    const [lead = '', from = ''] = PYTHON_FROM.exec(statement) ?? [];
    const names = (statement.slice(lead.length).match(/[\w$.]+/g) ?? []).filter(
      (name) => !KEYWORDS.has(name),
    );
    const module = isPython ? [from, ...names].join('.') : (SPECIFIER.exec(text)?.[1] ?? '');
    return [{ line: first.line, text, module, names, isTopLevel: indentOf(first) === 0 }];
  });
}

function stepsIn(lines: readonly SourceLine[]): StepDefinition[] {
  const steps: { kinds: string[]; lines: SourceLine[] }[] = [];
  let open: { indent: number; awaitsFunction: boolean } | undefined;
  for (const line of lines) {
    const text = line.code.trimStart();
    const indent = indentOf(line);
    const [, decorator, call] = BINDING.exec(text) ?? [];
    const kind = (decorator ?? call)?.toLowerCase();
    const isInside = open && (open.awaitsFunction || indent > open.indent || /^[)\]}]/.test(text));
    if (!isInside) open = undefined;
    if (!open && kind !== undefined) {
      steps.push({ kinds: [], lines: [] });
      open = { indent, awaitsFunction: decorator !== undefined };
    }
    if (!open) continue;
    if (indent === open.indent && kind !== undefined) steps.at(-1)?.kinds.push(kind);
    if (indent <= open.indent && /^\w/.test(text)) open.awaitsFunction = false;
    steps.at(-1)?.lines.push(line);
  }
  return steps;
}
