export type Language =
  'python' | 'javascript' | 'go' | 'rust' | 'java' | 'csharp' | 'swift' | 'ruby';

const LANGUAGES: readonly (readonly [RegExp, Language])[] = [
  [/\.py$/, 'python'],
  [/\.(?:[cm]?[jt]s|[jt]sx)$/, 'javascript'],
  [/\.go$/, 'go'],
  [/\.rs$/, 'rust'],
  [/\.(?:java|kt|scala|groovy)$/, 'java'],
  [/\.cs$/, 'csharp'],
  [/\.swift$/, 'swift'],
  [/\.rb$/, 'ruby'],
];

export function codeLanguageOf(path: string): Language | undefined {
  return LANGUAGES.find(([ending]) => ending.test(path))?.[1];
}

/** Views of one source file. Each keeps every offset and line end of the original. */
export interface MaskedCode {
  /** Comments are blank. */
  readonly withStrings: string;
  /** Comments and the insides of strings are blank. */
  readonly bare: string;
}

const HASH_OPENERS = /#|"""|'''|["']/g;
const SLASH_OPENERS = /\/\/|\/\*|"""|["'`]/g;
// A quote that does not close at once is a lifetime.
const RUST_OPENERS = /\/\/|\/\*|\br#{0,8}"|"|'(?=\\|.')/g;
// A slash where no value precedes it opens a regular expression.
const JAVASCRIPT_OPENERS = /\/\/|\/\*|["'`]|(?<=[(,=:!&|?] ?)\//g;

const OPENERS: Readonly<Partial<Record<Language, RegExp>>> = {
  python: HASH_OPENERS,
  ruby: HASH_OPENERS,
  rust: RUST_OPENERS,
  javascript: JAVASCRIPT_OPENERS,
};
const COMMENT_CLOSERS: Readonly<Record<string, string>> = { '#': '\n', '//': '\n', '/*': '*/' };

/** Blanks comments and strings, so that a pattern sees only code. A lexer, with no grammar. */
export function maskCode(text: string, language: Language): MaskedCode {
  const openers = new RegExp(OPENERS[language] ?? SLASH_OPENERS);
  const withStrings: string[] = [];
  const bare: string[] = [];
  let done = 0;
  for (let found = openers.exec(text); found; found = openers.exec(text)) {
    const [opener] = found;
    const inside = found.index + opener.length;
    const commentCloser = COMMENT_CLOSERS[opener];
    if (commentCloser === undefined) {
      const { end, closer } = stringEnd(text, inside, opener, language);
      withStrings.push(text.slice(done, end + closer.length));
      bare.push(text.slice(done, inside), blank(text.slice(inside, end)), closer);
      done = end + closer.length;
    } else {
      const at = text.indexOf(commentCloser, inside);
      const end = at === -1 ? text.length : at + commentCloser.length;
      const piece = text.slice(done, found.index) + blank(text.slice(found.index, end));
      withStrings.push(piece);
      bare.push(piece);
      done = end;
    }
    openers.lastIndex = done;
  }
  const rest = text.slice(done);
  return { withStrings: withStrings.join('') + rest, bare: bare.join('') + rest };
}

function stringEnd(
  text: string,
  start: number,
  opener: string,
  language: Language,
): { end: number; closer: string } {
  const isRaw = opener.startsWith('r') || (opener === '`' && language === 'go');
  const closer = opener.startsWith('r') ? `"${opener.slice(1, -1)}` : opener;
  const spansLines = opener.length > 1 || opener === '`' || language === 'rust';
  for (let at = start; at < text.length; at++) {
    if (text.startsWith(closer, at)) return { end: at, closer };
    // An apostrophe in markup opens nothing that could outlast its line.
    if (text[at] === '\n' && !spansLines) return { end: at, closer: '' };
    if (text[at] === '\\' && !isRaw) at++;
  }
  return { end: text.length, closer: '' };
}

function blank(text: string): string {
  return text.replace(/[^\n]+/g, (run) => ' '.repeat(run.length));
}

const SCAFFOLD_MARKER_LINE = /^.{0,40}\b__SCAFFOLD\w{0,80}.{0,30}=.{0,30}$/gm;

/** Equal for two versions of a file that differ only in comments, spacing or a scaffold marker. */
export function essenceOf(text: string, path: string): string {
  const language = codeLanguageOf(path);
  if (language === undefined) return text;
  const code = maskCode(text, language).withStrings.replace(SCAFFOLD_MARKER_LINE, '');
  if (language !== 'python') return code.replace(/\s+/g, ' ').trim();
  const lines = code.split('\n').map((line) => line.trimEnd());
  return lines.filter(Boolean).join('\n');
}
