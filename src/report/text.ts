import type { Section } from '../checks/check.js';
import type { Finding } from '../checks/rule.js';
import { groupBy } from '../collections.js';
import type { CheckResult, Report } from '../gate/report.js';
import { count, excerpt } from '../wording.js';
import { terminalText } from './escape.js';
import { groupFindings, placeOf, scopePhrase, verdictPhrase } from './overview.js';
import { alignColumns, type Paint, painter } from './terminal.js';

export interface TextStyle {
  readonly colour: boolean;
  /** Also show notices, old and waived findings, and the checks' tables. */
  readonly verbose: boolean;
}

const STATUS_COLOURS = { passed: 'green', failed: 'red', skipped: 'dim' } as const;
const SEVERITY_COLOURS = { error: 'red', warning: 'yellow', notice: 'cyan' } as const;

export function renderText(report: Report, { colour, verbose }: TextStyle): string {
  const paint = painter(colour);
  const groups = groupFindings(report);
  const folded = [
    ['Notices', groups.notices, count(groups.notices.length, 'notice')],
    ['Already in the base', groups.existing, count(groups.existing.length, 'old finding')],
    ['Waived', groups.waived, count(groups.waived.length, 'waived finding')],
  ] as const;
  const hidden = folded.filter(([, findings]) => findings.length > 0).map(([, , amount]) => amount);
  const verdict = paint(
    report.verdict === 'pass' ? 'green' : 'red',
    `wavegate: ${verdictPhrase(report)}`,
  );
  const paragraphs = [
    [
      `${paint('bold', verdict)} ${paint('dim', `(${scopePhrase(report)})`)}`,
      ...(report.note === undefined ? [] : [terminalText(report.note)]),
    ],
    findingLines('This change loosens the gate', groups.loosened, paint),
    report.checks.map((check) => checkLine(check, paint)),
    findingLines('Blocking', groups.blocking, paint),
    findingLines('Warnings', groups.warnings, paint),
    ...(verbose ? folded.map(([title, findings]) => findingLines(title, findings, paint)) : []),
    ...(verbose ? report.sections.map((section) => sectionLines(section, paint)) : []),
    verbose || hidden.length === 0
      ? []
      : [paint('dim', `Not shown: ${hidden.join(', ')}. Add --verbose to see them.`)],
  ];
  return `${paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n')}\n`;
}

function checkLine({ name, status, figure, reason }: CheckResult, paint: Paint): string {
  return `  ${name.padEnd(15)} ${paint(STATUS_COLOURS[status], status.padEnd(8))} ${terminalText(figure ?? reason ?? '')}`;
}

function findingLines(title: string, findings: readonly Finding[], paint: Paint): string[] {
  if (findings.length === 0) return [];
  const files = [...groupBy(findings, ({ path }) => path).values()].flatMap((inFile, index) => [
    ...(index > 0 ? [''] : []),
    ...inFile.flatMap((finding) => [
      `  ${paint('underline', terminalText(placeOf(finding)))}  ${paint(SEVERITY_COLOURS[finding.severity], finding.severity)}  ${paint('dim', finding.rule)}`,
      `    ${terminalText(finding.message)}`,
      ...finding.related.map(
        (cited) =>
          `    ${paint('dim', terminalText(`see ${placeOf(cited)}: ${excerpt(cited.text)}`))}`,
      ),
      ...(finding.waived === undefined ? [] : [`    waived: ${terminalText(finding.waived)}`]),
    ]),
  ]);
  return [paint('bold', `${title} (${findings.length})`), ...files];
}

export function sectionLines({ title, table, lines = [] }: Section, paint: Paint): string[] {
  const rows = table
    ? alignColumns([table.columns, ...table.rows].map((row) => row.map(terminalText)))
    : [];
  return [
    paint('bold', terminalText(title)),
    ...[...rows, ...lines].map((line) => `  ${terminalText(line)}`),
  ];
}
