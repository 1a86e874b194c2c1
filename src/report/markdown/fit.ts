import type { Section } from '../../checks/check.js';
import type { Finding } from '../../checks/rule.js';
import type { Report } from '../../gate/report.js';
import { takingTurns } from '../digest.js';
import { groupFindings } from '../overview.js';
import { sectionMarkdown } from './blocks.js';
import { type MarkdownStyle, renderMarkdown } from './markdown.js';

// When not everything fits, the findings get at least what the details leave.
const SHARE_OF_DETAILS = 0.15;

/** The report within a size limit: whole findings are left out, the least important first. */
export function fitMarkdown(report: Report, style: MarkdownStyle, mostBytes: number): string {
  const whole = renderMarkdown(report, style);
  if (Buffer.byteLength(whole) <= mostBytes) return whole;

  const sections = fitSections(report.sections, mostBytes * SHARE_OF_DETAILS);
  const ranked = byPriority(report.findings);
  const render = (amount: number): string =>
    renderMarkdown(report, style, { findings: ranked.slice(0, amount), sections });
  return render(largest(ranked.length, mostBytes, render));
}

function byPriority(findings: readonly Finding[]): Finding[] {
  const { loosened, blocking, warnings, notices, existing, waived } = groupFindings(findings);
  return [[...loosened, ...blocking], warnings, notices, existing, waived].flatMap(takingTurns);
}

function fitSections(sections: readonly Section[], mostBytes: number): readonly Section[] {
  const text = (some: readonly Section[]): string => some.map(sectionMarkdown).join('\n\n');
  if (Buffer.byteLength(text(sections)) <= mostBytes) return sections;
  const cutTo = (rows: number): Section[] =>
    sections.map(({ title, table, lines }) => ({
      title,
      table: table && { ...table, rows: table.rows.slice(0, rows) },
      lines: lines?.slice(0, rows),
    }));
  const rows = largest(mostBytes, mostBytes, (amount) => text(cutTo(amount)));
  if (rows > 0) return cutTo(rows);
  const kept = largest(sections.length, mostBytes, (amount) => text(sections.slice(0, amount)));
  return sections.slice(0, kept);
}

/** The largest amount, up to `most`, whose text fits. */
function largest(most: number, mostBytes: number, text: (amount: number) => string): number {
  let [low, high] = [0, Math.floor(most)];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (Buffer.byteLength(text(middle)) <= mostBytes) low = middle;
    else high = middle - 1;
  }
  return low;
}
