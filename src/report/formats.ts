import type { Report } from '../gate/report.js';
import { renderJson } from './json.js';
import { renderMarkdown } from './markdown.js';
import { renderText, type TextStyle } from './text.js';

export const FORMATS = ['text', 'json', 'markdown'] as const;
export type Format = (typeof FORMATS)[number];

const RENDERERS: Readonly<Record<Format, (report: Report, style: TextStyle) => string>> = {
  text: renderText,
  json: renderJson,
  markdown: renderMarkdown,
};

export function render(report: Report, format: Format, style: TextStyle): string {
  return RENDERERS[format](report, style);
}
