import type { Section } from '../../checks/check.js';
import type { Report } from '../../gate/report.js';
import { count, shortList } from '../../wording.js';
import { terminalText } from '../escape.js';
import {
  checkRows,
  clarificationPhrase,
  countsByRule,
  GROUP_TITLES,
  groupFindings,
  type Groups,
  ledgerPhrase,
  type Row,
  scopePhrase,
  verdictPhrase,
} from '../overview.js';
import { findingLines } from './findings.js';
import { alignColumns, page, type Paint, painter } from './terminal.js';

export interface TextStyle {
  readonly colour: boolean;
  /** Also show every warning, notices, old and waived findings, and the checks' tables. */
  readonly verbose: boolean;
}

const STATUS_COLOURS = {
  passed: 'green',
  warned: 'yellow',
  failed: 'red',
  skipped: 'dim',
} as const;
const QUIET_GROUPS = [
  ['notices', 'notice'],
  ['existing', 'old finding'],
  ['waived', 'waived finding'],
] as const;
const WARNINGS_PER_RULE = 5;
const RULES_COUNTED = 4;

export function renderText(report: Report, { colour, verbose }: TextStyle): string {
  const paint = painter(colour);
  const groups = groupFindings(report.findings);
  const listed = (group: keyof Groups, most = Infinity): string[] =>
    titled(
      paint('bold', `${GROUP_TITLES[group]} (${groups[group].length})`),
      findingLines(groups[group], paint, most),
    );
  const clarification = clarificationPhrase(report);
  return page([
    heading(report, paint),
    listed('loosened'),
    checkRows(report).map((check) => checkLine(check, paint)),
    listed('blocking'),
    clarification === undefined ? [] : [paint('bold', clarification)],
    listed('warnings', verbose ? Infinity : WARNINGS_PER_RULE),
    ...(verbose
      ? [
          ...QUIET_GROUPS.map(([group]) => listed(group)),
          ...report.sections.map((section) => sectionLines(section, paint)),
        ]
      : [notShown(groups, paint)]),
  ]);
}

function titled(title: string, lines: readonly string[]): string[] {
  return lines.length === 0 ? [] : [title, ...lines];
}

function heading(report: Report, paint: Paint): string[] {
  const colour = report.verdict === 'pass' ? 'green' : 'red';
  const verdict = paint('bold', paint(colour, `wavegate: ${verdictPhrase(report)}`));
  const ledger = ledgerPhrase(report);
  return [
    report.checks.length === 0 ? verdict : `${verdict} ${paint('dim', `(${scopePhrase(report)})`)}`,
    ...(ledger === undefined ? [] : [`Tests: ${ledger}.`]),
    ...(report.note === undefined ? [] : [terminalText(report.note)]),
  ];
}

function checkLine({ name, status, figure, reason }: Row, paint: Paint): string {
  const result = paint(STATUS_COLOURS[status], status.padEnd(8));
  return `  ${name.padEnd(15)} ${result} ${terminalText(figure ?? reason ?? '')}`;
}

function notShown(groups: Groups, paint: Paint): string[] {
  const amounts = QUIET_GROUPS.filter(([group]) => groups[group].length > 0).map(([group, noun]) =>
    count(groups[group].length, noun),
  );
  if (amounts.length === 0) return [];
  const notices = countsByRule(groups.notices).map(([rule, amount]) => `${amount} ${rule}`);
  return [
    `Not shown: ${amounts.join(', ')}. Add --verbose to see them.`,
    ...(notices.length > 0 ? [`Notices: ${shortList(notices, RULES_COUNTED)}.`] : []),
  ].map((line) => paint('dim', line));
}

function sectionLines({ title, table, lines = [] }: Section, paint: Paint): string[] {
  const rows = table
    ? alignColumns([table.columns, ...table.rows].map((row) => row.map(terminalText)))
    : [];
  return [
    paint('bold', terminalText(title)),
    ...[...rows, ...lines].map((line) => `  ${terminalText(line)}`),
  ];
}
