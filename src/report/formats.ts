import type { Report } from '../gate/report.js';
import { renderJson } from './json.js';
import { renderMarkdown } from './markdown/markdown.js';
import { renderSarif } from './sarif.js';
import { renderText, type TextStyle } from './text/text.js';

export const FORMATS = ['text', 'json', 'markdown', 'sarif'] as const;
export type Format = (typeof FORMATS)[number];

export interface Style extends TextStyle {
  /** Leads from the top of the repository, where SARIF's paths start, to the checked folder. */
  readonly prefix?: string;
}

const RENDERERS: Readonly<Record<Format, (report: Report, style: Style) => string>> = {
  text: renderText,
  json: renderJson,
  markdown: (report, { verbose }) => renderMarkdown(report, { verbose }),
  sarif: (report, { prefix }) => renderSarif(report, prefix),
};

export function render(report: Report, format: Format, style: Style): string {
  return RENDERERS[format](report, style);
}
