/** The text with its HTML comments blanked out; line numbers stay as they were. */
export function withoutComments(text: string): string {
  const opening = /(?<!`)<!--/g;
  let [kept, from] = ['', 0];
  for (let start = opening.exec(text); start; start = opening.exec(text)) {
    const end = text.indexOf('-->', start.index);
    if (end === -1) break;
    kept += text.slice(from, start.index) + text.slice(start.index, end).replace(/[^\n]/g, '');
    from = opening.lastIndex = end + '-->'.length;
  }
  return kept + text.slice(from);
}
