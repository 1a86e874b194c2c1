import { lineStartsMatching } from '../lines.js';

/** From the start of a fence's opening line to the end of its closing one. */
interface Fenced {
  readonly start: number;
  end: number;
  readonly mark: string;
}

const FENCE_LINE = /\n[^\S\n]{0,200}(`{3,}(?!`)|~{3,}(?!~))(.*)/g;

function fencesIn(text: string): Fenced[] {
  const fences: Fenced[] = [];
  if (!text.includes('```') && !text.includes('~~~')) return fences;
  let open: Fenced | undefined;
  for (const { 0: line, 1: mark = '', 2: rest = '', index } of lineStartsMatching(
    text,
    FENCE_LINE,
  )) {
    if (!open) {
      if (!rest.includes('```')) fences.push((open = { start: index, end: text.length, mark }));
    } else if (mark.startsWith(open.mark) && rest.trim() === '') {
      open.end = index + line.length - 1;
      open = undefined;
    }
  }
  return fences;
}

/** Tells whether an offset lies in fenced code. Ask in rising order. */
export function fencedIn(text: string): (offset: number) => boolean {
  const fences = fencesIn(text).reverse();
  return (offset) => {
    while ((fences.at(-1)?.end ?? Infinity) <= offset) fences.pop();
    return (fences.at(-1)?.start ?? Infinity) <= offset;
  };
}

/** The text with fenced code blanked out; line numbers stay as they were. */
export function withoutFences(text: string): string {
  let [kept, from] = ['', 0];
  for (const { start, end } of fencesIn(text)) {
    kept += text.slice(from, start) + text.slice(start, end).replace(/[^\n]+/g, '');
    from = end;
  }
  return kept + text.slice(from);
}
