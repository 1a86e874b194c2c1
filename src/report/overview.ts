import { loosened } from '../checks/gate/loosened.js';
import { checkOf, type Finding } from '../checks/rule.js';
import { compareText, groupBy, unique } from '../collections.js';
import { type CheckResult, NOT_SELECTED, type Report } from '../gate/report.js';
import { count, shortCommit } from '../wording.js';

/** Each finding belongs to one of these. */
export interface Groups {
  readonly loosened: readonly Finding[];
  readonly blocking: readonly Finding[];
  readonly warnings: readonly Finding[];
  readonly notices: readonly Finding[];
  readonly existing: readonly Finding[];
  readonly waived: readonly Finding[];
}

export const GROUP_TITLES: Readonly<Record<keyof Groups, string>> = {
  loosened: 'This change loosens the gate',
  blocking: 'Blocking',
  warnings: 'Warnings',
  notices: 'Notices',
  existing: 'Already in the base',
  waived: 'Waived',
};

export function groupFindings(findings: readonly Finding[]): Groups {
  const within = (group: keyof Groups): Finding[] =>
    findings.filter((finding) => groupOf(finding) === group);
  return {
    loosened: within('loosened'),
    blocking: within('blocking'),
    warnings: within('warnings'),
    notices: within('notices'),
    existing: within('existing'),
    waived: within('waived'),
  };
}

function groupOf(finding: Finding): keyof Groups {
  if (finding.rule === loosened.id) return 'loosened';
  if (finding.blocking) return 'blocking';
  if (finding.waived !== undefined) return 'waived';
  if (!finding.new) return 'existing';
  return finding.severity === 'notice' ? 'notices' : 'warnings';
}

/** "blocked by 2 findings" or "passed with 1 warning" */
export function verdictPhrase({ findings }: Report): string {
  const blocking = findings.filter((finding) => finding.blocking).length;
  if (blocking > 0) return `blocked by ${count(blocking, 'finding')}`;
  const warnings = findings.filter(isOpenWarning).length;
  return warnings > 0 ? `passed with ${count(warnings, 'warning')}` : 'passed';
}

export function isOpenWarning(finding: Finding): boolean {
  return finding.severity === 'warning' && isOpen(finding);
}

/** A finding that the change has to answer for: it blocks, or is new and has no waiver. */
export function isOpen({ blocking, new: isNew, waived }: Finding): boolean {
  return blocking || (isNew && waived === undefined);
}

/** "1a2b3c4d..work tree, 2 features" */
export function scopePhrase({ base, head, features }: Report): string {
  const tip = head === null ? 'work tree' : shortCommit(head);
  const range =
    base === null
      ? `audit of ${head === null ? 'the ' : ''}${tip}`
      : `${shortCommit(base)}..${tip}`;
  return `${range}, ${count(features.length, 'feature')}`;
}

/** A finding or a citation. */
export type Place = Pick<Finding, 'path' | 'line'> & Partial<Finding>;

/** `path:line`, or else the commit, or else the feature. */
export function placeOf(cited: Place): string {
  const { path, line, commit, feature } = cited;
  if (path !== null) return line === null ? path : `${path}:${line}`;
  return typeof commit === 'string' ? `commit ${shortCommit(commit)}` : (feature ?? 'repository');
}

export function hasPlace({ path, commit, feature }: Finding): boolean {
  return (path ?? commit ?? feature) !== null;
}

/** The message, led by its commit or feature where no file tells what it is about. */
export function messageInFull(finding: Finding): string {
  const needsLead = finding.path === null && hasPlace(finding);
  return needsLead ? `${placeOf(finding)}: ${finding.message}` : finding.message;
}

/** A check's row. One that passes with something to look at says so. */
export interface Row extends Omit<CheckResult, 'status'> {
  readonly status: CheckResult['status'] | 'warned';
}

/** The checks that were asked for, and a row for the gate's own rules when one of them blocks. */
export function checkRows({ checks, findings }: Report): readonly Row[] {
  const warned = new Set(findings.filter(isOpenWarning).map(({ rule }) => checkOf(rule)));
  const rows = checks
    .filter(({ reason }) => reason !== NOT_SELECTED)
    .map((check): Row =>
      check.status === 'passed' && warned.has(check.name) ? { ...check, status: 'warned' } : check,
    );
  const own = findings.filter(({ rule, blocking }) => blocking && checkOf(rule) === 'gate');
  if (own.length === 0) return rows;
  const figure = unique(own.map(({ rule }) => rule)).join(', ');
  return [...rows, { name: 'gate', status: 'failed', figure }];
}

/** Each rule with its number of findings, the most frequent first. */
export function countsByRule(findings: readonly Finding[]): [rule: string, amount: number][] {
  return [...groupBy(findings, ({ rule }) => rule)]
    .map(([rule, own]): [string, number] => [rule, own.length])
    .sort(([left, most], [right, fewer]) => fewer - most || compareText(left, right));
}

/** The place with only the file's own folder, as in "design/wave-decisions.md:5". */
export function shortPlaceOf(cited: Place): string {
  return placeOf(cited).split('/').slice(-2).join('/');
}

/** The contradictions themselves stand among the findings, so this only points to them. */
export function clarificationPhrase({ questions = [] }: Report): string | undefined {
  if (questions.length === 0) return undefined;
  return `CLARIFICATION_NEEDED: say which side holds in ${count(questions.length, 'contradiction')} before writing scenarios.`;
}

/** "2 went GREEN, 3 waiting, 0 regressed, 0 lost, 1 edited"; undefined without a base to count from. */
export function ledgerPhrase({ ledger }: Report): string | undefined {
  if (!ledger || ledger.base === 'none') return undefined;
  const { wentGreen, added, waiting, regressed, lost, edited, removed, oldDebt, flaky } = ledger;
  const always = { 'went GREEN': wentGreen, waiting, regressed, lost, edited };
  const ifAny = { new: added, removed, 'failing as before': oldDebt, flaky };
  return [...Object.entries(always), ...Object.entries(ifAny).filter(([, amount]) => amount > 0)]
    .map(([label, amount]) => `${amount} ${label}`)
    .join(', ');
}
