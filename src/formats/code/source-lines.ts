const DOCSTRING_QUOTES = /"""|'''/g;

/** Whether a line opens a Python docstring that it does not close, or closes one that was open. */
export function togglesDocstring(line: string): boolean {
  return (line.match(DOCSTRING_QUOTES)?.length ?? 0) % 2 === 1;
}

/** Whether the start of a line leaves one of these quotes open. */
export function leavesOpen(start: string, quotes: readonly string[]): boolean {
  return quotes.some((quote) => start.split(quote).length % 2 === 0);
}
