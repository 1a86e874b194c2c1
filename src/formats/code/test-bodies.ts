import { attributesIn } from './attributes.js';
import { codeLanguageOf, maskCode } from './mask.js';
import type { TestDeclaration } from './test-declarations.js';

/** A declared test with its text, less comments and blank lines. */
export interface TestBody extends TestDeclaration {
  readonly lines: readonly string[];
}

export interface TestFile {
  readonly tests: readonly TestBody[];
  /** The lines outside any test: imports, helpers, hooks and data. */
  readonly rest: readonly string[];
}

// At a test's own indentation, these close it.
const CONTINUES = /^\s{0,200}(?:[)\]{}]|end\b)/;
const LONG_QUOTE = /"""|'''|`/g;
const GHERKIN_REMARK = /^\s{0,200}[#@].*/gm;
const MOST_ATTRIBUTE_LINES = 200;
const TOKEN = /[\p{L}\p{N}_$]+|[^\s;,]/gu;

/** Splits a file into its tests and the rest. A test ends where its indentation does. */
export function splitTests(
  text: string,
  path: string,
  declarations: readonly TestDeclaration[],
): TestFile {
  const language = codeLanguageOf(path);
  const plain = language ? '' : text.replace(GHERKIN_REMARK, '');
  const masked = language ? maskCode(text, language) : { bare: plain, withStrings: plain };
  const [bare, written] = [masked.bare.split('\n'), masked.withStrings.split('\n')];
  const inTests = new Set<number>();
  let previousEnd = 0;
  const tests = declarations.map((declared, index) => {
    const start = declared.line - 1;
    const limit = (declarations[index + 1]?.line ?? bare.length + 1) - 1;
    const end = language ? endOfBlock(bare, start, limit) : limit;
    const above = bare.slice(Math.max(previousEnd, start - MOST_ATTRIBUTE_LINES), start);
    const first = start - attributesIn([...above, ''].join('\n')).split('\n').length + 1;
    for (let line = first; line < end; line++) inTests.add(line);
    previousEnd = end;
    return { ...declared, lines: filled(written.slice(first, end)) };
  });
  return { tests, rest: filled(written.filter((_, line) => !inTests.has(line))) };
}

function endOfBlock(lines: readonly string[], start: number, limit: number): number {
  const own = lines[start]?.search(/\S/) ?? 0;
  let end = start + 1;
  let isInString = togglesString(lines[start] ?? '');
  for (; end < limit; end++) {
    const line = lines[end] ?? '';
    const wasInString = isInString;
    if (togglesString(line)) isInString = !isInString;
    if (wasInString) continue;
    const indent = line.search(/\S/);
    if (indent !== -1 && (indent < own || (indent === own && !CONTINUES.test(line)))) break;
  }
  return end;
}

function togglesString(line: string): boolean {
  return (line.match(LONG_QUOTE)?.length ?? 0) % 2 === 1;
}

export function filled(lines: readonly string[]): string[] {
  return lines.map((line) => line.trim()).filter(Boolean);
}

/** The same for two spellings of code that differ only as a formatter would change them. */
export function tokensOf(code: string): string[] {
  return code.replace(/['`]/g, '"').match(TOKEN) ?? [];
}

export function spellingOf(code: string): string {
  return tokensOf(code).join(' ');
}
