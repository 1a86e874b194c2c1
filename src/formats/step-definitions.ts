export interface SourceLine {
  readonly line: number;
  readonly text: string;
}

export interface Import extends SourceLine {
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
  /** The lines that hold code: no comments of their own, and no Python doc strings. */
  readonly lines: readonly SourceLine[];
  readonly imports: readonly Import[];
  readonly steps: readonly StepDefinition[];
}

const BINDING = /^(?:@(?:\w+\.)?(given|when|then)|(Given|When|Then))\(/i;
const DOC_STRING = /"""[^]*?(?:"""|$)|'''[^]*?(?:'''|$)/g;
const COMMENT_LINE = /^(?:#|\/\/|\/?\*)/;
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
  const code = isPython
    ? source.replace(DOC_STRING, (text) => text.replace(/[^\n]+/g, ''))
    : source;
  const lines = code
    .split('\n')
    .map((text, index) => ({ line: index + 1, text: text.trimEnd() }))
    .filter(({ text }) => text !== '' && !COMMENT_LINE.test(text.trimStart()));
  return { lines, imports: importsIn(lines, isPython), steps: stepsIn(lines) };
}

function indentOf({ text }: SourceLine): number {
  return text.search(/\S/);
}

function importsIn(lines: readonly SourceLine[], isPython: boolean): Import[] {
  return lines.flatMap((first, index) => {
    if (!IMPORT_START.test(first.text.trimStart())) return [];
    const isOpen = /[({]/.test(first.text) && !/[)}]/.test(first.text);
    const rest = isOpen ? lines.slice(index + 1, index + LONGEST_IMPORT) : [];
    const parts = [first, ...rest.slice(0, rest.findIndex(({ text }) => /[)}]/.test(text)) + 1)];
    const statement = parts.map(({ text }) => text.trim().split('#', 1).join('')).join(' ');
    const from = isPython ? PYTHON_FROM.exec(statement) : SPECIFIER.exec(statement);
    const bound = from ? statement.replace(from[0], ' ') : statement;
    const names = (bound.match(/[\w$.]+/g) ?? []).filter((name) => !KEYWORDS.has(name));
    const module = isPython ? [from?.[1] ?? '', ...names].join('.') : (from?.[1] ?? '');
    const text = parts.map((part) => part.text.trim()).join(' ');
    return [{ line: first.line, text, module, names, isTopLevel: indentOf(first) === 0 }];
  });
}

function stepsIn(lines: readonly SourceLine[]): StepDefinition[] {
  const steps: { kinds: string[]; lines: SourceLine[] }[] = [];
  let open: { indent: number; awaitsFunction: boolean } | undefined;
  for (const line of lines) {
    const text = line.text.trimStart();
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
