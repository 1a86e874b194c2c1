import type { Section } from '../checks/check.js';
import type { Finding } from '../checks/rule.js';
import type { Report } from '../gate/report.js';
import { markdownText } from './escape.js';
import { groupFindings, placeOf, scopePhrase, verdictPhrase } from './overview.js';

const STATUS_ICONS = { passed: '✅', failed: '❌', skipped: '➖' } as const;

export function renderMarkdown(report: Report): string {
  const groups = groupFindings(report);
  const rows = report.checks.map(({ name, status, figure, reason }) => [
    name,
    `${STATUS_ICONS[status]} ${status}`,
    figure ?? reason ?? '',
  ]);
  const open = (title: string, findings: readonly Finding[]): string =>
    findings.length === 0 ? '' : `### ${title}\n\n${findings.map(findingItem).join('\n')}`;
  const closed = (title: string, findings: readonly Finding[]): string =>
    fold(`${title} (${findings.length})`, findings.map(findingItem).join('\n'));
  const parts = [
    `## ${STATUS_ICONS[report.verdict === 'pass' ? 'passed' : 'failed']} wavegate: ${verdictPhrase(report)}`,
    markdownText(report.note ?? ''),
    open('This change loosens the gate', groups.loosened),
    table(['Check', 'Result', 'Figure'], rows),
    open('What blocks', groups.blocking),
    closed('Warnings', groups.warnings),
    closed('Notices', groups.notices),
    closed('Already in the base', groups.existing),
    closed('Waived', groups.waived),
    fold('Details', report.sections.map(sectionMarkdown).join('\n\n')),
    `<sub>${scopePhrase(report)}</sub>`,
  ];
  return `${parts.filter(Boolean).join('\n\n')}\n`;
}

export function sectionMarkdown({ title, table: data, lines }: Section): string {
  const fixed = lines?.map((line) => `    ${line.replace(/\p{Cc}/gu, ' ')}`).join('\n');
  return [`#### ${markdownText(title)}`, data && table(data.columns, data.rows), fixed]
    .filter(Boolean)
    .join('\n\n');
}

function findingItem(finding: Finding): string {
  const related = finding.related.map(
    (cited) => `\n  - ${markdownText(`${placeOf(cited)}: ${cited.text}`)}`,
  );
  return `- **${markdownText(placeOf(finding))}** \`${finding.rule}\`<br>${markdownText(finding.message)}${related.join('')}`;
}

function table(columns: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]): string => `| ${cells.map(markdownText).join(' | ')} |`;
  return [line(columns), line(columns.map(() => '---')), ...rows.map(line)].join('\n');
}

function fold(title: string, body: string): string {
  return body === '' ? '' : `<details><summary>${title}</summary>\n\n${body}\n\n</details>`;
}
