import * as core from '@actions/core';
import type { Finding, Severity } from '../checks/rule.js';
import { groupBy } from '../collections.js';
import { takingTurns } from '../report/digest.js';
import { terminalText } from '../report/escape.js';
import { isOpen, messageInFull, placeOf } from '../report/overview.js';
import { count, excerpt } from '../wording.js';

// A step keeps ten of each level. One error is left for the verdict, and one warning for a refusal.
const SLOTS: Readonly<Record<Severity, number>> = { error: 9, warning: 9, notice: 10 };
const LONGEST_MESSAGE = 3000;
const MOST_CITATIONS = 3;

/** `prefix` leads from the top of the repository to the checked folder. */
export function annotate(findings: readonly Finding[], prefix: string): void {
  const open = findings.filter(isOpen);
  const ranked = [true, false].flatMap((blocks) =>
    takingTurns(open.filter(({ blocking }) => blocking === blocks)),
  );
  const shown = [...groupBy(ranked, ({ severity }) => severity)].flatMap(([severity, own]) =>
    own.slice(0, SLOTS[severity]),
  );
  for (const finding of shown) {
    const { rule, path, line, endLine, severity } = finding;
    core[severity](textOf(finding, prefix), {
      title: rule,
      file: path === null ? undefined : terminalText(prefix + path),
      startLine: line ?? undefined,
      endLine,
    });
  }
  if (shown.length < open.length) {
    const left = count(open.length - shown.length, 'more finding');
    core.info(`${left} left out of the annotations, which GitHub limits: see the job summary.`);
  }
}

function textOf(finding: Finding, prefix: string): string {
  const cited = finding.related
    .slice(0, MOST_CITATIONS)
    .map((each) => excerpt(`${prefix}${placeOf(each)}: ${each.text}`, 300));
  return [excerpt(messageInFull(finding), LONGEST_MESSAGE), ...cited].map(terminalText).join('\n');
}
