/** Text and code spans in turn. */
function piecesOf(markdown: string): string[] {
  return markdown.split(/`{1,2}/);
}

export function codeSpansIn(markdown: string): string[] {
  if (!markdown.includes('`')) return [];
  return piecesOf(markdown)
    .slice(0, -1)
    .filter((_, at) => at % 2 === 1);
}

/** The text with each code span emptied. */
export function withoutCode(markdown: string): string {
  return piecesOf(markdown)
    .filter((_, at) => at % 2 === 0)
    .join('``');
}
