const ATTRIBUTE_START = /^[ \t]{0,200}(?:@|#\[|\[)/;
const STATEMENT_END = /[{};]$/;

/**
 * The attributes, annotations or decorators at the end of the masked code that precedes a
 * declaration. One may span lines, and blank lines may stand between them.
 */
export function attributesIn(preceding: string): string {
  const lines = preceding.split('\n');
  let [first, unopened, last] = [lines.length, 0, ''];
  for (let index = lines.length - 1; index >= 0; index--) {
    const line = (lines[index] ?? '').trimEnd();
    if (unopened <= 0) last = line;
    unopened = Math.max(0, unopened) + count(line, /[)\]]/g) - count(line, /[([]/g);
    if (unopened > 0) continue;
    const isOwnLine = index === lines.length - 1;
    if (!isOwnLine && STATEMENT_END.test(last)) break;
    if (ATTRIBUTE_START.test(line)) first = index;
    else if (!isOwnLine && line !== '' && !line.trimStart().startsWith('#')) break;
  }
  return lines.slice(first).join('\n');
}

function count(line: string, sign: RegExp): number {
  return line.match(sign)?.length ?? 0;
}
