/** The line, from 1, on which an offset lies. */
export function lineAt(text: string, offset: number): number {
  let line = 1;
  const end = Math.min(offset, text.length - 1);
  for (let at = text.indexOf('\n'); at !== -1 && at < end; at = text.indexOf('\n', at + 1)) line++;
  return line;
}

/** The text with fenced code blanked out; line numbers stay as they were. */
export function withoutFences(text: string): string {
  if (!text.includes('```') && !text.includes('~~~')) return text;
  let open: string | undefined;
  return text
    .split('\n')
    .map((line) => {
      const [, fence, rest = ''] = /^\s*(`{3,}|~{3,})(.*)/.exec(line) ?? [];
      if (open === undefined) {
        if (fence === undefined || rest.includes('```')) return line;
        open = fence;
      } else if (fence?.startsWith(open) && rest.trim() === '') open = undefined;
      return '';
    })
    .join('\n');
}
