import { lineAt } from '../lines.js';
import { attributesIn } from './attributes.js';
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

/** A name of a test or a group that is always skipped, and the line of the marker that skips it. */
export interface SkippedTest {
  readonly name: string;
  readonly line: number;
}

interface Declared {
  readonly title: string;
  /** What `@scenario`, `@DisplayName` or `@Test` call it. */
  readonly otherTitles: readonly string[];
  readonly offset: number;
  readonly isGroup: boolean;
  /** The offset of its skip marker. */
  readonly skippedAt: number | undefined;
}

interface Nested extends Declared {
  readonly groups: readonly string[];
}

const MAX_INDENT = 200;
// Every skip marker below holds one of these.
const SKIP_SIGN =
  /\.(?:skip|todo|fixme|fail|xfail|pending|disabled\()|\b(?:skip|todo):|\bx(?:it|test|describe|suite|context|specify|scenario)\b|@skip|expectedFailure|#\[ignore|@Disabled|[@[,. ]Ignore\b|Skip ?=|t\.Skip|XCTSkip/;

/** Whether a file may skip a test, told without reading its code. */
export function maySkipTests(text: string): boolean {
  return SKIP_SIGN.test(text);
}

export function testDeclarations(text: string, path: string): TestDeclaration[] {
  return outlineOf(text, path)
    .filter(({ isGroup }) => !isGroup)
    .map(({ title, groups, offset, skippedAt }) => ({
      title,
      groups,
      line: lineAt(text, offset),
      skipped: skippedAt !== undefined,
    }));
}

/** Every name that a roadmap could use for what the file skips. */
export function skippedTestsIn(text: string, path: string): SkippedTest[] {
  if (!maySkipTests(text)) return [];
  return outlineOf(text, path).flatMap(({ title, otherTitles, skippedAt }) =>
    skippedAt === undefined
      ? []
      : [...otherTitles, title].map((name) => ({ name, line: lineAt(text, skippedAt) })),
  );
}

/** Each title that an attribute gives to a test, with the name of the test's function. */
export function attributeTitlesIn(text: string, path: string): { name: string; title: string }[] {
  return outlineOf(text, path).flatMap(({ title: name, otherTitles }) =>
    otherTitles.map((title) => ({ name, title })),
  );
}

/** Tests and groups, nested by their indentation. Each inherits the skip of what holds it. */
function outlineOf(text: string, path: string): Nested[] {
  const language = codeLanguageOf(path);
  if (language === undefined) return [];
  const code = maskCode(text, language);
  const declared =
    language === 'javascript' || language === 'ruby'
      ? calls(code, language)
      : functions(code, language);
  const fileSkippedAt = language === 'python' ? SKIPPED_MODULE.exec(code.bare)?.index : undefined;
  const open: (Declared & { indent: number })[] = [];
  return declared.map((each, index) => {
    const before = text.slice(Math.max(0, each.offset - MAX_INDENT), each.offset + 1);
    const indent = before.slice(before.lastIndexOf('\n') + 1).search(/\S/);
    const between = code.bare.slice(declared[index - 1]?.offset, each.offset);
    const outermost = Math.min(indent, leastIndentIn(between));
    while ((open.at(-1)?.indent ?? -Infinity) >= outermost) open.pop();
    const skippedAt = each.skippedAt ?? open.at(-1)?.skippedAt ?? fileSkippedAt;
    const groups = open.map(({ title }) => title);
    if (each.isGroup) open.push({ ...each, skippedAt, indent });
    return { ...each, skippedAt, groups };
  });
}

/** Of the lines that begin a statement. One that opens with a bracket may continue a declaration. */
function leastIndentIn(code: string): number {
  let least = Infinity;
  for (const [start] of code.matchAll(/\n[ \t]{0,200}(?=\w)/g))
    least = Math.min(least, start.length - 1);
  return least;
}

const TEST_CALL =
  /(?<![\w.$])(x?)(it|test|describe|suite|context|specify|scenario)((?:\.\w{1,20}){0,3})(?:\([^()]{0,2000}\))?(?:\(\s{0,80}| )(["'`])/g;
const GROUP_CALL = /^(?:describe|suite|context)|\.describe/;
const NOT_A_TEST = /\.(?:step|use|info|extend|before\w{0,4}|after\w{0,4})$/;
const SKIP_MODIFIER = /\.(?:skip|todo|fixme|fails|failing)\b/;
const SKIP_OPTION = /^.,\s{0,80}\{[^{}]{0,200}\b(?:skip|todo): ?(?:true|["'`])/;
const SKIP_FIRST =
  /^.,[^{}]{0,80}\{\s{0,80}(?:return )?(?:t|this|ctx|context|test)\.(?:skip|todo|fixme)\((?:\)|["'`])/;

/** Tests that are calls with a title, as in Jest, node:test, Playwright and RSpec. */
function calls({ bare, withStrings }: MaskedCode, language: Language): Declared[] {
  return [...bare.matchAll(TEST_CALL)].flatMap((found) => {
    const [opening, crossed, callee = '', modifiers = '', quote = ''] = found;
    const isCrossed = crossed === 'x';
    const start = found.index + opening.length;
    const end = bare.indexOf(quote, start);
    if (end === -1 || NOT_A_TEST.test(modifiers)) return [];
    // Capybara's word for a test is, in JavaScript, a common name for a helper.
    if (callee === 'scenario' && language !== 'ruby' && !isCrossed) return [];
    const after = bare.slice(end, end + 400);
    const isSkipped =
      isCrossed ||
      SKIP_MODIFIER.test(modifiers) ||
      SKIP_OPTION.test(after) ||
      SKIP_FIRST.test(after);
    return {
      title: unescaped(withStrings.slice(start, end)),
      otherTitles: [],
      offset: found.index,
      isGroup: GROUP_CALL.test(callee + modifiers),
      skippedAt: isSkipped ? found.index : undefined,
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
  /\bmark\.(?:skip|pending)\b|\bmark\.xfail\b(?!\((?!\s{0,80}(?:reason|strict|raises)\b))(?!\([^()]{0,400}\bcondition\b)|@(?:unittest\.)?(?:skip|expectedFailure)\b|#\[ignore\b|@(?:Disabled|Ignore)\b|[[,] ?Ignore\b|\bSkip ?= ?(?!null\b)[\w"@$](?![^\]]{0,400}\bSkip(?:When|Unless)\b)|\.disabled\((?!if\b)/;
const SKIP_STATEMENT =
  /^[^\n]{0,400}\n[\s"']{0,2000}(?:t\.Skip(?:f|Now)?|pytest\.(?:skip|xfail)|self\.skipTest|Assert\.Ignore|throw XCTSkip)\(/;
// The title is the first string of the attribute, or in `@scenario` the one after the file.
const TITLE_ATTRIBUTE =
  /@(?:(?:DisplayName|Test)\(|scenario\([^,]{1,300},\s{0,80}(?:scenario_name ?=)?)\s{0,80}(["'])((?:\\.|(?!\1)[^\\\n]){1,400})\1/g;
const SKIPPED_MODULE = /^pytestmark ?=[^\n]{0,200}\bmark\.(?:skip|pending)\b/m;

/** Tests that are functions, known by their name or by an attribute. */
function functions({ bare, withStrings }: MaskedCode, language: Language): Declared[] {
  let previous = 0;
  return [...bare.matchAll(FUNCTION_OR_CLASS)].flatMap((found) => {
    const [opening, groupKeyword, name = ''] = found;
    const end = found.index + opening.length;
    const attributes = attributesIn(bare.slice(previous, found.index));
    previous = end;
    const isGroup = groupKeyword !== undefined;
    const start = found.index - attributes.length;
    const marker = SKIP_ATTRIBUTE.exec(attributes);
    const otherTitles = [...withStrings.slice(start, found.index).matchAll(TITLE_ATTRIBUTE)].map(
      ([, , title = '']) => unescaped(title),
    );
    const isTest =
      marker !== null ||
      TEST_NAME[language]?.test(name) === true ||
      TEST_ATTRIBUTE.test(attributes);
    if (!isGroup && !isTest) return [];
    const statement = SKIP_STATEMENT.exec(bare.slice(end, end + 2500));
    const skipsItself = statement ? end + statement[0].length - 1 : undefined;
    return {
      title: withStrings.slice(end - name.length, end).replaceAll('`', ''),
      otherTitles,
      offset: found.index,
      isGroup,
      skippedAt: marker ? start + marker.index : skipsItself,
    };
  });
}

function unescaped(literal: string): string {
  return literal.replace(/\\(.)/g, '$1');
}
