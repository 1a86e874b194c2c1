import type { Section } from '../../checks/check.js';
import { markdownText, terminalText } from '../escape.js';

export function paragraphs(parts: readonly (string | undefined)[]): string {
  return parts.filter(Boolean).join('\n\n');
}

/** The cells are Markdown already. */
export function table(columns: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]): string => `| ${cells.join(' | ')} |`;
  return [columns, columns.map(() => ':--'), ...rows].map(line).join('\n');
}

/** The title is HTML, so never pass outside text. The empty paragraph sets the body apart. */
export function fold(title: string, body: string): string {
  return body === '' ? '' : `<details><summary>${title}</summary><p></p>\n\n${body}\n\n</details>`;
}

export function prefixLines(prefix: string, text: string): string {
  return text
    .split('\n')
    .map((line) => `${prefix}${line}`.trimEnd())
    .join('\n');
}

export function sectionMarkdown({ title, table: data, lines = [] }: Section): string {
  const cells = (row: readonly string[]): string[] => row.map(markdownText);
  return paragraphs([
    `#### ${markdownText(title)}`,
    data && table(cells(data.columns), data.rows.map(cells)),
    // No indented line can end its block, as a line of backticks would end a fence.
    prefixLines('    ', lines.map(terminalText).join('\n')),
  ]);
}
