// Callers ask about one text many times in a row, so its line starts are kept.
const indexed = { text: '', starts: [0] };

/** The line, from 1, on which an offset lies. */
export function lineAt(text: string, offset: number): number {
  if (indexed.text !== text) {
    const starts = [0];
    for (
      let at = text.indexOf('\n');
      at !== -1 && at < text.length - 1;
      at = text.indexOf('\n', at + 1)
    )
      starts.push(at + 1);
    indexed.starts = starts;
  }
  // Comparing an equal copy of the text takes as long as the text is; comparing the same one does not.
  indexed.text = text;
  let [low, high] = [1, indexed.starts.length];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((indexed.starts[middle - 1] ?? 0) <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}

/**
 * The matches of a pattern that opens with "\n", each with the offset of its line as `index`.
 * Such a pattern is several times quicker than one that opens with "^".
 */
export function lineStartsMatching(text: string, pattern: RegExp): Iterable<RegExpExecArray> {
  return `\n${text}`.matchAll(pattern);
}

/** The line on which the first unresolved merge conflict starts. */
export function conflictLine(text: string): number | undefined {
  const start = text.search(/^<{7} /m);
  if (start === -1) return undefined;
  const rest = text.slice(start);
  return /^={7}[ \t]*$/m.test(rest) && /^>{7} /m.test(rest) ? lineAt(text, start) : undefined;
}
