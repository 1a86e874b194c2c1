import { matchesIn } from '../matches.js';
import { expandBraces, hasFileEnding, tidyName } from '../path-names.js';

/** `listed` names a file without saying that it was read or that it is missing. */
export type Claim = 'read' | 'absent' | 'listed';

export interface Statement {
  /** The paths that the claim is about: those that open the line. */
  readonly names: readonly string[];
  /** Undefined when the line bears no mark. */
  readonly claim: Claim | undefined;
  /** The mark is one that only reading checklists use. */
  readonly classic: boolean;
  /** What follows the paths. */
  readonly remark: string;
}

const BULLET = /^(?:[-*•]|\d{1,3}[.)])\s+/;
const MARK = /^[*`]{0,3}(\+|[-−–](?=\s)|[✓✔✅☑⊘✗✘❌]|\[[ xX]\])\uFE0F?[*`]{0,3}\s*/u;
const READ_MARK = /^(?:[+✓✔✅☑]|\[[xX]\])/u;
const LEADING_NAME =
  /^\*{0,2}(?:\[[^\]]{1,200}\]\(([^)\s]{1,300})\)|`([^`]{1,300})`|([^\s`(]{1,300}))\*{0,2}/;
const BETWEEN_NAMES = /^\s{0,3}(?:,\s?(?:and\s)?|[+&·]\s|and\s)\s{0,3}/;
const ANY_NAME = /`([^`\n]{1,300})`|[^\s`()[\]|]{3,300}/g;
const SEPARATORS = /^(?:[\s|(*_`:,—–−⊘✗✘❌-]\uFE0F?){0,20}/u;
const SAYS_ABSENT =
  /^(?:(?:file |folder |directory |was |is )?(?:not (?:found|present)|absent|missing)(?=\s?(?:[^\w\s]|$|in th(?:is|e) (?:repo|project)|on disk|for |yet|at ))|(?:does|do|did)(?: not|n['’]t) exist|no such (?:file|folder|directory))/i;
const SAYS_NO_WAVE = /^(?:no \w+ (?:wave|ran|was run)|none ran|not run)\b/i;
const SAYS_UNREAD = /^(?:not|no|none|skipped|n\/a|to be|will|new|planned)\b/i;
const SAYS_READ = /^\W{0,3}(?:read|yes)\b/i;

/** Reads a list item, a bare line or a table row as a statement about files. */
export function statementIn(line: string): Statement | undefined {
  return line.startsWith('|') ? rowStatement(line) : itemStatement(line);
}

export function isListed(line: string): boolean {
  return line.startsWith('|') || BULLET.test(line);
}

/** Everything on a line that could be a path or a pattern. */
export function namesIn(line: string): string[] {
  return matchesIn(line, ANY_NAME)
    .flatMap(([word, code]) => pathsOf((code ?? word).replace(/^(?:[+-] |\*\*(?!\/))/, '')))
    .filter(Boolean);
}

function itemStatement(line: string): Statement | undefined {
  const item = line.replace(BULLET, '');
  const [marked = '', mark] = MARK.exec(item) ?? [];
  // In "`+ path`" the code span opens before the mark.
  const opensSpan = marked.split('`').length === 2;
  const { names, rest } = leadingNames((opensSpan ? '`' : '') + item.slice(marked.length));
  return names.length > 0 ? statement(names, mark, rest) : undefined;
}

function rowStatement(row: string): Statement | undefined {
  const cells = row
    .split('|', 6)
    .slice(1)
    .map((cell) => cell.trim());
  const at = cells.slice(0, 2).findIndex((cell) => itemStatement(cell));
  const own = itemStatement(cells[at] ?? '');
  if (!own || own.claim !== undefined) return own;
  const others = cells.filter((_, index) => index !== at);
  const status = others.find((cell) => MARK.test(`${cell} `) || SAYS_READ.test(cell));
  const mark = status === undefined ? undefined : (MARK.exec(`${status} `)?.[1] ?? '✓');
  const remark = [own.remark, ...cells.slice(at + 1), ...cells.slice(0, at)].join(' | ');
  return { ...statement(own.names, mark, remark), classic: mark === '⊘' };
}

function statement(names: readonly string[], mark: string | undefined, rest: string): Statement {
  const remark = rest.replace(SEPARATORS, '').replaceAll('*', '');
  const classic = mark === '+' || mark === '⊘';
  const isWaveFolder = names.every((name) => name.endsWith('/'));
  if (SAYS_ABSENT.test(remark) || (isWaveFolder && SAYS_NO_WAVE.test(remark))) {
    const isPositive = mark !== undefined && READ_MARK.test(mark);
    return {
      names,
      remark,
      classic: classic || /^not found/i.test(remark),
      claim: isPositive ? 'listed' : 'absent',
    };
  }
  const isUnread = SAYS_UNREAD.test(remark);
  if (mark === undefined) return { names, remark, classic, claim: isUnread ? 'listed' : undefined };
  return { names, remark, classic, claim: READ_MARK.test(mark) && !isUnread ? 'read' : 'listed' };
}

function leadingNames(text: string): { names: string[]; rest: string } {
  const names: string[] = [];
  let rest = text;
  for (let next = text; ;) {
    const [whole = '', link, code, word = ''] = LEADING_NAME.exec(next) ?? [];
    // "`path (not found)`" holds its remark inside the span.
    const [name = '', ...inside] = (link ?? code ?? word.replace(/\*\*$/, '')).split(/ (?=[(—–-])/);
    const paths = pathsOf(name);
    if (paths.length === 0) return { names, rest };
    names.push(...paths);
    rest = inside.join(' ') + next.slice(whole.length);
    const between = word.endsWith(',') ? /^\s*/.exec(rest) : BETWEEN_NAMES.exec(rest);
    if (!between) return { names, rest };
    next = rest.slice(between[0].length);
  }
}

function pathsOf(written: string): string[] {
  return expandBraces(tidyName(written)).filter(
    (name) => name.includes('/') || hasFileEnding(name),
  );
}
