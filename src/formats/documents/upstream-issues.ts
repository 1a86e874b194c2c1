import { withoutFences } from '../markdown/fences.js';
import { plainText } from '../markdown/markdown.js';

export interface UpstreamIssue {
  readonly title: string;
  readonly line: number;
  /** `unstated` is the usual case: the issue records neither a status nor a resolution. */
  readonly state: 'open' | 'resolved' | 'unstated';
}

const HEADING = /^#{1,6}\s/;
const ISSUE_HEADING =
  /^#{2,3}\s\W{0,3}(?:[A-Z]{1,12}-[A-Z]{0,3}\d|(?:issue|finding|gap|item)\s#?\d|\d{1,3}[.)]\s)/i;
const SETTLED =
  /(?<!not |yet |be )\b(?:resolved|closed|fixed|corrected|reconciled|applied|absorbed|withdrawn|accepted|confirmed|deferred|waived|non-blocking|not (?:an issue|a blocker)|no (?:issue|action))\b/i;
const NOTHING_FOUND = /\bnone\b|\bno (?:\w{1,20} ){0,2}(?:issue|gap|contradiction)/i;
const OPEN =
  /^\W{0,4}(?:open|unresolved|not (?:yet )?resolved|pending|blocked|blocking|awaiting|undecided|tbd|todo|none yet)\b/i;
const OPEN_TITLE = /\b(?:OPEN|UNRESOLVED|NOT RESOLVED)\b|[([](?:[Oo]pen|[Uu]nresolved)[)\]]/;
const OPEN_ITEM = /^- \[ \] |\| (?:open|unresolved) \|/i;
const FIELD =
  /^[#>\s|-]{0,8}(?:the )?(status|state|resolution|resolved|decision)\b[^:|]{0,60}(?:[:|](.*))?/i;

/** The issues that DISTILL raised against earlier waves: numbered headings, or else open items, or else the file. */
export function parseUpstreamIssues(text: string): UpstreamIssue[] {
  const lines = withoutFences(text)
    .split('\n')
    .map((line) => plainText(line.slice(0, 400)));
  const starts = issueStarts(lines);
  if (starts.length > 0)
    return starts.map((start, index) => issueIn(lines, start, starts[index + 1]));
  const items = lines.flatMap((title, index): UpstreamIssue[] =>
    OPEN_ITEM.test(title) ? [{ title, line: index + 1, state: 'open' }] : [],
  );
  const hasBody = lines.some((line) => line !== '' && !line.startsWith('# '));
  if (items.length > 0 || !hasBody) return items;
  const whole = issueIn(lines, 0, undefined);
  const isSettled = lines.some((line) => SETTLED.test(line) || NOTHING_FOUND.test(line));
  return whole.state === 'unstated' && isSettled ? [] : [whole];
}

// Numbered headings below an issue's own are its parts.
function issueStarts(lines: readonly string[]): number[] {
  const numbered = lines.flatMap((line, index) => (ISSUE_HEADING.test(line) ? [index] : []));
  const levelAt = (index = 0): number => lines[index]?.indexOf(' ') ?? 0;
  return numbered.filter((index) => levelAt(index) <= levelAt(numbered[0]));
}

function issueIn(lines: readonly string[], start: number, end: number | undefined): UpstreamIssue {
  const title = (lines[start] ?? '').replace(HEADING, '');
  const inTitle = OPEN_TITLE.test(title) ? 'open' : SETTLED.test(title) ? 'resolved' : 'unstated';
  const stated = lines
    .slice(start + 1, end)
    .map(stateIn)
    .findLast(Boolean);
  return { title, line: start + 1, state: inTitle === 'resolved' ? inTitle : (stated ?? inTitle) };
}

function stateIn(line: string): UpstreamIssue['state'] | undefined {
  const [, field, value] = FIELD.exec(line) ?? [];
  // In running text, a line may start with one of these words by chance.
  if (field === undefined || (value === undefined && !/^[#A-Z]/.test(line))) return undefined;
  if (OPEN.test(value ?? '')) return 'open';
  return !/^sta/i.test(field) || SETTLED.test(value ?? '') ? 'resolved' : undefined;
}
