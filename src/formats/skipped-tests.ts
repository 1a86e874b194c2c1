export interface SkippedTest {
  readonly name: string;
  readonly line: number;
}

const MAY_SKIP = /skip|ignore|disabled|\bx(?:it|test|describe)\b|\.(?:todo|fixme)\b/i;
const MAX_LINE_LENGTH = 600;
const LINES_TO_LOOK = 8;

const SKIPPED_CALL =
  /^(?:x(?:it|test|describe|specify|scenario)\b|(?:it|test|describe|suite)(?:\.\w{1,12})?\.(?:skip|todo|fixme)\b)[( ]/;
const TITLE = /^[^'"`]{0,40}(['"`])((?:\\.|(?!\1)[^\\]){1,400})\1/;
// Conditional skips, such as skipif, run wherever their condition holds.
const SKIP_ATTRIBUTE =
  /^(?:@(?:pytest\.mark\.|unittest\.)?skip\b|#\[ignore\b|@(?:Disabled|Ignore)\b|\[(?:\w{1,20}, ?)?Ignore\b|\[(?:Fact|Theory)\(.{0,200}\bSkip ?=|@Test\(.{0,300}\.disabled\((?!if))/;
const SKIP_STATEMENT = /^(?:t\.Skip(?:f|Now)?\(|pytest\.skip\(|throw XCTSkip\(|Assert\.Ignore\()/;
const FUNCTION = /\b(?:def|fn|func|fun|void|Task) (?:`([^`]{1,300})`|(\w{1,300})) ?\(/;
const NAMING_ATTRIBUTE = /^@(?:scenario|DisplayName|Test)\(/;
const STRINGS = /"([^"]{1,400})"|'([^']{1,400})'/g;

/** The tests that source code switches off outright, by title or by function name. */
export function skippedTestsIn(text: string): SkippedTest[] {
  if (!MAY_SKIP.test(text)) return [];
  const lines = text.split('\n').map((line) => line.trim().slice(0, MAX_LINE_LENGTH));
  return lines.flatMap((_, index) =>
    namesSkippedAt(lines, index).map((name) => ({ name, line: index + 1 })),
  );
}

function namesSkippedAt(lines: readonly string[], index: number): string[] {
  const line = lines[index] ?? '';
  if (SKIPPED_CALL.test(line)) {
    const title = TITLE.exec(line.endsWith('(') ? (lines[index + 1] ?? '') : line)?.[2];
    return title === undefined ? [] : [title];
  }
  if (SKIP_STATEMENT.test(line)) return functionName(lines[index - 1] ?? '');
  if (!SKIP_ATTRIBUTE.test(line)) return [];
  const following = lines.slice(index, index + LINES_TO_LOOK);
  const end = following.findIndex((each) => FUNCTION.test(each));
  const titles = [lines[index - 1] ?? '', ...following.slice(0, Math.max(end, 0))]
    .filter((each) => NAMING_ATTRIBUTE.test(each))
    .flatMap((each) => [...each.matchAll(STRINGS)].map((match) => match[1] ?? match[2] ?? ''));
  return [...titles, ...functionName(following[end] ?? '')];
}

function functionName(line: string): string[] {
  const match = FUNCTION.exec(line);
  return match ? [match[1] ?? match[2] ?? ''] : [];
}
