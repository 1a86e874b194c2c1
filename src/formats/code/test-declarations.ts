import { lineAt } from '../lines.js';
import { codeLanguageOf, type Language, type MaskedCode, maskCode } from './mask.js';

/** A test as its source file declares it. */
export interface TestDeclaration {
  readonly title: string;
  /** The titles of the classes or `describe` blocks around it, outermost first. */
  readonly groups: readonly string[];
  readonly line: number;
  /** Whether it, or a group around it, is always skipped. A skip under a condition is not. */
  readonly skipped: boolean;
}

interface Declared {
  readonly title: string;
  readonly offset: number;
  readonly isGroup: boolean;
  readonly skipped: boolean;
}

const MAX_INDENT = 200;

export function testDeclarations(text: string, path: string): TestDeclaration[] {
  const language = codeLanguageOf(path);
  if (language === undefined) return [];
  const code = maskCode(text, language);
  const declared =
    language === 'javascript' || language === 'ruby' ? calls(code) : functions(code, language);
  const fileSkipped = language === 'python' && SKIPPED_MODULE.test(code.bare);
  const open: (Declared & { indent: number })[] = [];
  return declared.flatMap((each) => {
    const before = text.slice(Math.max(0, each.offset - MAX_INDENT), each.offset + 1);
    const indent = before.slice(before.lastIndexOf('\n') + 1).search(/\S/);
    while ((open.at(-1)?.indent ?? -Infinity) >= indent) open.pop();
    if (each.isGroup) {
      open.push({ ...each, indent });
      return [];
    }
    return {
      title: each.title,
      groups: open.map(({ title }) => title),
      line: lineAt(text, each.offset),
      skipped: fileSkipped || each.skipped || open.some(({ skipped }) => skipped),
    };
  });
}

const TEST_CALL =
  /(?<![\w.$])(x?)(it|test|describe|suite|context|specify)((?:\.\w{1,20}){0,3})(?:\([^()]{0,2000}\))?(?:\(\s{0,80}| )(["'`])/g;
const GROUP_CALL = /^(?:describe|suite|context)|\.describe/;
const NOT_A_TEST = /\.(?:step|use|info|extend|before\w{0,4}|after\w{0,4})$/;
const SKIP_MODIFIER = /\.(?:skip|todo|fixme|fails|failing)\b/;
const SKIP_OPTION = /^.,\s{0,80}\{[^{}]{0,200}\b(?:skip|todo): ?(?:true|["'`])/;
const SKIP_FIRST =
  /^.,[^{}]{0,80}\{\s{0,80}(?:return )?(?:t|this|ctx|context|test)\.(?:skip|todo|fixme)\((?:\)|["'`])/;

/** Tests that are calls with a title, as in Jest, node:test, Playwright and RSpec. */
function calls({ bare, withStrings }: MaskedCode): Declared[] {
  return [...bare.matchAll(TEST_CALL)].flatMap((found) => {
    const [opening, crossed, callee = '', modifiers = '', quote = ''] = found;
    const start = found.index + opening.length;
    const end = bare.indexOf(quote, start);
    if (end === -1 || NOT_A_TEST.test(modifiers)) return [];
    const after = bare.slice(end, end + 400);
    return {
      title: withStrings.slice(start, end).replace(/\\(.)/g, '$1'),
      offset: found.index,
      isGroup: GROUP_CALL.test(callee + modifiers),
      skipped:
        crossed === 'x' ||
        SKIP_MODIFIER.test(modifiers) ||
        SKIP_OPTION.test(after) ||
        SKIP_FIRST.test(after),
    };
  });
}

const FUNCTION_OR_CLASS =
  /\b(?:(class|struct|mod)|def|func|fn|fun|void|Task) (\w{1,300}|`[^`\n]{1,300}`)/g;
const TEST_ATTRIBUTE =
  /#\[(?:\w{1,30}::)?(?:test|rstest|test_case)\b|@(?:Parameterized|Repeated)?Test\b|\[(?:Test|TestCase|TestCaseSource|TestMethod|Fact|Theory)\b/;
const TEST_NAME: Readonly<Partial<Record<Language, RegExp>>> = {
  python: /^test/,
  go: /^Test(?!Main$)/,
  swift: /^test/,
};
const SKIP_ATTRIBUTE =
  /\bmark\.(?:skip|pending)\b|\bmark\.xfail\b(?!\((?!\s{0,80}(?:reason|strict|raises)\b))|@(?:unittest\.)?(?:skip|expectedFailure)\b|#\[ignore\b|@(?:Disabled|Ignore)\b|[[,] ?Ignore\b|\bSkip ?= ?"|\.disabled\((?!if\b)/;
const SKIP_STATEMENT =
  /^[^\n]{0,400}\n[\s"']{0,2000}(?:t\.Skip(?:f|Now)?|pytest\.(?:skip|xfail)|self\.skipTest|Assert\.Ignore|throw XCTSkip)\(/;
const SKIPPED_MODULE = /^pytestmark ?=[^\n]{0,200}\bmark\.(?:skip|pending)\b/m;
const ATTRIBUTE_START = /^[ \t]{0,200}(?:@|#\[|\[)/m;
const STATEMENT_END = /[{};] {0,200}\n|\n\n/g;

/** Tests that are functions, known by their name or by an attribute. */
function functions({ bare, withStrings }: MaskedCode, language: Language): Declared[] {
  let previous = 0;
  return [...bare.matchAll(FUNCTION_OR_CLASS)].flatMap((found) => {
    const [opening, groupKeyword, name = ''] = found;
    const end = found.index + opening.length;
    const attributes = attributesIn(bare.slice(previous, found.index));
    previous = end;
    const isGroup = groupKeyword !== undefined;
    if (!isGroup && !TEST_NAME[language]?.test(name) && !TEST_ATTRIBUTE.test(attributes)) return [];
    return {
      title: withStrings.slice(end - name.length, end).replaceAll('`', ''),
      offset: found.index,
      isGroup,
      skipped: SKIP_ATTRIBUTE.test(attributes) || SKIP_STATEMENT.test(bare.slice(end, end + 2500)),
    };
  });
}

/** The attributes at the end of the code that precedes a declaration. */
export function attributesIn(preceding: string): string {
  const last = preceding.split(STATEMENT_END).at(-1) ?? '';
  const start = last.search(ATTRIBUTE_START);
  return start === -1 ? '' : last.slice(start);
}
