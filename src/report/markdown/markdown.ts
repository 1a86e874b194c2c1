import type { Section } from '../../checks/check.js';
import { ruleById } from '../../checks/registry.js';
import { checkOf, type Finding } from '../../checks/rule.js';
import type { Report } from '../../gate/report.js';
import { count, excerpt } from '../../wording.js';
import { markdownText } from '../escape.js';
import {
  checkRows,
  clarificationPhrase,
  countsByRule,
  GROUP_TITLES,
  groupFindings,
  type Groups,
  isOpenWarning,
  ledgerPhrase,
  type Row,
  scopePhrase,
  verdictPhrase,
} from '../overview.js';
import { fold, paragraphs, prefixLines, sectionMarkdown, table } from './blocks.js';
import { findingsMarkdown, type Linker } from './findings.js';

export interface MarkdownStyle {
  readonly link?: Linker;
  /** Tells this gate from others on the same pull request. */
  readonly name?: string;
  /** List the notices, and not only their numbers. */
  readonly verbose?: boolean;
}

/** The parts of a report that can grow without bound, and so may have to be cut. */
export interface Selection {
  readonly findings: readonly Finding[];
  readonly sections: readonly Section[];
}

const FOLDED_GROUPS = [
  ['warnings', '⚠️'],
  ['notices', 'ℹ️'],
  ['existing', '🕓'],
  ['waived', '🔕'],
] as const;
const LONGEST_LINE = 1000;

function everythingIn({ findings, sections }: Report): Selection {
  return { findings, sections };
}

export function renderMarkdown(
  report: Report,
  { link = () => undefined, name = '', verbose = false }: MarkdownStyle = {},
  selection: Selection = everythingIn(report),
): string {
  const [all, shown] = [groupFindings(report.findings), groupFindings(selection.findings)];
  const listed = (group: keyof Groups): string =>
    group === 'notices' && !verbose
      ? noticeCounts(all.notices)
      : findingsMarkdown(shown[group], all[group], link);
  const gate = name === '' ? 'wavegate' : `wavegate (${markdownText(name)})`;
  const loosened = listed('loosened');
  const blocking = listed('blocking');
  const clarification = clarificationPhrase(report);
  const ledger = ledgerPhrase(report);
  return `${paragraphs([
    `## ${report.verdict === 'pass' ? '✅' : '❌'} ${gate}: ${verdictPhrase(report)}`,
    ledger === undefined ? '' : `**Tests:** ${ledger}.`,
    loosened && prefixLines('> ', `[!WARNING]\n${loosened}`),
    boundedText(report.note ?? ''),
    checkTable(report),
    blocking && `### What blocks\n\n${blocking}`,
    clarification === undefined ? '' : `**❓ ${markdownText(clarification)}**`,
    ...FOLDED_GROUPS.map(([group, icon]) =>
      fold(`${icon} ${GROUP_TITLES[group]} (${all[group].length})`, listed(group)),
    ),
    fold('📋 Details', paragraphs(selection.sections.map(sectionMarkdown))),
    omissions(report, selection),
    footer(report),
  ])}\n`;
}

function boundedText(text: string): string {
  return markdownText(excerpt(text, LONGEST_LINE));
}

function checkTable(report: Report): string {
  const checks = checkRows(report);
  if (checks.length === 0) return '';
  const row = ({ name, status, figure, reason }: Row): string[] => {
    const own = report.findings.filter(({ rule }) => checkOf(rule) === name);
    const blocking = own.filter((finding) => finding.blocking).length;
    const warnings = own.filter(isOpenWarning).length;
    const result = {
      passed: '✅ passed',
      warned: `⚠️ ${count(warnings, 'warning')}`,
      failed: `❌ ${blocking} blocking`,
      skipped: '➖ skipped',
    }[status];
    // A plain space would let a long figure wrap the result.
    return [
      status === 'failed' ? `**${name}**` : name,
      result.replaceAll(' ', '\u00a0'),
      boundedText(figure ?? reason ?? ''),
    ];
  };
  return table(['Check', 'Result', 'Found'], checks.map(row));
}

function noticeCounts(notices: readonly Finding[]): string {
  if (notices.length === 0) return '';
  const rows = countsByRule(notices).map(([rule, amount]) => [
    `\`${rule}\``,
    String(amount),
    markdownText(ruleById(rule)?.summary ?? ''),
  ]);
  return paragraphs([table(['Rule', 'Notices', 'About'], rows), 'Set `verbose` to list them.']);
}

function omissions(report: Report, { findings, sections }: Selection): string {
  const blockingIn = (some: readonly Finding[]): number =>
    some.filter(({ blocking }) => blocking).length;
  const left = report.findings.length - findings.length;
  const blocking = blockingIn(report.findings) - blockingIn(findings);
  const parts = [
    left > 0 ? `${count(left, 'finding')} (${blocking} blocking)` : '',
    sections === report.sections ? '' : 'part of the details',
  ].filter(Boolean);
  if (parts.length === 0) return '';
  return `> [!NOTE]\n> Left out to fit GitHub's size limit: ${parts.join(' and ')}. The JSON file named by the \`report-file\` output holds everything.`;
}

function footer(report: Report): string {
  if (report.checks.length === 0) return '';
  const hint =
    report.findings.length > 0 ? ' · `wavegate explain RULE` says why a rule exists' : '';
  return `<sub>${scopePhrase(report)}${hint}</sub>`;
}
