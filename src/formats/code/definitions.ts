import { attributesIn } from './attributes.js';
import { codeLanguageOf, type Language, maskCode } from './mask.js';

/** A function or class that other files could call. */
export interface Definition {
  readonly name: string;
  readonly line: number;
  /** Its code, with comments and strings blank. */
  readonly source: string;
  /** A decorator or annotation may hand it to a framework, which then calls it. */
  readonly registered: boolean;
}

// Methods are left out: an interface, a trait or a base class calls them under no name of theirs.
const DEFINITION: Readonly<Partial<Record<Language, RegExp>>> = {
  python: /^(?:async def|def|class) (\w+)/,
  javascript:
    /^(?:export )?(?:abstract |async )?(?:(?:function\*?|class) ([\w$]+)|const ([\w$]+)(?:: [^=]{1,200})? = (?:async )?(?:function\b|[\w$]{1,80} =>|(?:<[^>]{1,80}>)?\((?:\{?$|[^()]{0,300}\)(?:: [^=]{1,200})? =>)))/,
  go: /^(?:func (\w+)|type (\w+) struct\b)/,
  rust: /^(?:pub(?:\(\w+\))? )?(?:const |async |unsafe ){0,2}(?:fn|struct) (\w+)/,
  java: /^(?:public |final |abstract ){0,3}(?:class|record) (\w+)|^ {2,4}(?:public )?static [\w<>[\],.? ]{1,120} (\w+)\(/,
};
const ATTRIBUTE_NAME = /(?:@|#\[)([\w.:]{1,100})/g;
const INERT_ATTRIBUTE =
  /^(?:(?:dataclasses|functools|contextlib|typing)\.\w+|dataclass|(?:lru_)?cache|(?:async)?contextmanager|final|total_ordering|derive|serde|allow|inline|must_use|doc|non_exhaustive|SuppressWarnings)$/;
const MAX_LINE = 600;
const ATTRIBUTE_LINES = 30;
const SOURCE_LINES = 60;
const NEXT_DECLARATION = /^[^\s})\]{]/;

/** Whether a file is in a language whose definitions can be read. */
export function mayDefine(path: string): boolean {
  const language = codeLanguageOf(path);
  // The other languages of the JVM share Java's comments and strings, but not its declarations.
  if (language === 'java') return path.endsWith('.java');
  return language !== undefined && language in DEFINITION;
}

export function definitionsIn(text: string, path: string): Definition[] {
  const language = codeLanguageOf(path);
  const pattern = language && DEFINITION[language];
  if (!language || !pattern) return [];
  const lines = maskCode(text, language).bare.split('\n');
  return lines.flatMap((line, index) => {
    const [, first, name = first] = pattern.exec(line.slice(0, MAX_LINE).trimEnd()) ?? [];
    if (name === undefined) return [];
    const above = lines.slice(Math.max(0, index - ATTRIBUTE_LINES), index).join('\n');
    const attributes = [...attributesIn(`${above}\n`).matchAll(ATTRIBUTE_NAME)];
    const registered = attributes.some(([, each = '']) => !INERT_ATTRIBUTE.test(each));
    const following = lines.slice(index + 1, index + SOURCE_LINES);
    const end = following.findIndex((each) => NEXT_DECLARATION.test(each));
    const source = [line, ...following.slice(0, end === -1 ? undefined : end)].join('\n').trim();
    return { name, line: index + 1, source, registered };
  });
}

const RUST_TEST_MODULE =
  /^#\[cfg\((?:all\()?test\b[^\n]{0,200}\n(?:#[^\n]{0,200}\n){0,5}(?:pub )?mod \w{1,100} \{/gm;

/** A production file's code without comments, apart from the tests that Rust keeps inside it. */
export function splitInlineTests(text: string, path: string): { code: string; tests: string } {
  const language = codeLanguageOf(path);
  if (language === undefined) return { code: text, tests: '' };
  const { bare, withStrings } = maskCode(text, language);
  let [code, tests, done] = ['', '', 0];
  for (const [index, end] of language === 'rust' ? testModulesIn(bare) : []) {
    const inline = withStrings.slice(index, end);
    code += withStrings.slice(done, index) + inline.replace(/[^\n]+/g, '');
    tests += inline;
    done = end;
  }
  return { code: code + withStrings.slice(done), tests };
}

/** A Rust file with the test modules of another version in place of its own. */
export function withInlineTestsOf(source: string, target: string): string {
  const rangesIn = (text: string): [number, number][] => testModulesIn(maskCode(text, 'rust').bare);
  const code = rangesIn(target).reduceRight(
    (text, [start, end]) => text.slice(0, start) + text.slice(end),
    target,
  );
  return [code, ...rangesIn(source).map(([start, end]) => source.slice(start, end))].join('\n');
}

function testModulesIn(bare: string): [number, number][] {
  const ranges: [number, number][] = [];
  for (const { index } of bare.matchAll(RUST_TEST_MODULE)) {
    if (index < (ranges.at(-1)?.[1] ?? 0)) continue;
    const closing = bare.indexOf('\n}', index);
    ranges.push([index, closing === -1 ? bare.length : closing + 2]);
  }
  return ranges;
}
