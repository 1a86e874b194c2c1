import type { Citation, Finding } from '../../checks/rule.js';
import { excerpt, shortCommit } from '../../wording.js';
import { citationsOf, digest, type Entry, type RuleDigest } from '../digest.js';
import { terminalText } from '../escape.js';
import { placeOf, shortPlaceOf } from '../overview.js';
import { type Paint, wrapText } from './terminal.js';

const SEVERITY_COLOURS = { error: 'red', warning: 'yellow', notice: 'cyan' } as const;
const SIDE_WIDTH = 42;
const LONGEST_SIDE = 500;

/** `most` is how many findings each rule may list. */
export function findingLines(findings: readonly Finding[], paint: Paint, most: number): string[] {
  return digest(findings).flatMap((each, index) => [
    ...(index > 0 ? [''] : []),
    ...ruleLines(each, paint, most),
  ]);
}

function ruleLines(digested: RuleDigest, paint: Paint, most: number): string[] {
  const { rule, summary, total, entries, advice } = digested;
  const lines = [`${paint('bold', rule)}  ${paint('dim', summary)}`];
  let listed = 0;
  for (const entry of entries) {
    if (listed >= most) break;
    const places = entry.findings.slice(0, most - listed);
    listed += places.length;
    for (const line of entryLines(entry, places, paint)) lines.push(`  ${line}`);
  }
  if (listed < total) lines.push(paint('dim', `  and ${total - listed} more (--verbose)`));
  if (advice !== '') lines.push(`  Fix: ${terminalText(advice)}`);
  return lines.map((line) => `  ${line}`);
}

function entryLines(entry: Entry, places: readonly Finding[], paint: Paint): string[] {
  const [first] = entry.findings;
  const { sides, others } = citationsOf(first);
  const see = (cited: Citation, text = ''): string =>
    paint('dim', terminalText(`see ${placeOf(cited)}${text}`));
  const body = [
    terminalText(entry.message),
    ...sideBySide(sides, paint),
    ...sides.filter((side) => placeOf(side) !== placeOf(first)).map((side) => see(side)),
    ...others.map((cited) => see(cited, `: ${excerpt(cited.text)}`)),
    ...(first.waived === undefined ? [] : [`waived: ${terminalText(first.waived)}`]),
  ];
  return [...places.map((each) => placeLine(each, paint)), ...body.map((line) => `  ${line}`)];
}

function placeLine(finding: Finding, paint: Paint): string {
  const { path, commit, severity } = finding;
  return [
    paint('underline', terminalText(placeOf(finding))),
    paint(SEVERITY_COLOURS[severity], severity),
    ...(path !== null && commit !== null ? [paint('dim', `commit ${shortCommit(commit)}`)] : []),
  ].join('  ');
}

function sideBySide(sides: readonly Citation[], paint: Paint): string[] {
  const columns = sides.map((side) =>
    [shortPlaceOf(side), excerpt(side.text, LONGEST_SIDE)].flatMap((text) =>
      wrapText(terminalText(text), SIDE_WIDTH),
    ),
  );
  const height = Math.max(0, ...columns.map((lines) => lines.length));
  return Array.from({ length: height }, (_, row) => {
    const line = columns.map((lines) => `│ ${(lines[row] ?? '').padEnd(SIDE_WIDTH)}`).join(' ');
    return row === 0 ? paint('dim', line.trimEnd()) : line.trimEnd();
  });
}
