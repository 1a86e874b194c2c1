import type { Replay, ReplayedChange } from '../../gate/replay.js';
import { count, excerpt, shortCommit } from '../../wording.js';
import { terminalText } from '../escape.js';
import { placeOf } from '../overview.js';
import { alignColumns, page } from './terminal.js';

const FINDINGS_PER_CHANGE = 3;

export function renderReplayText({ changes, rules }: Replay): string {
  const withVerdict = (wanted: ReplayedChange['verdict']): ReplayedChange[] =>
    changes.filter(({ verdict }) => verdict === wanted);
  const [blocked, failed] = [withVerdict('fail'), withVerdict('could not run')];
  const rows = rules.map(({ rule, blocked: stopped, errors, warnings, notices }) => [
    rule,
    ...[stopped, errors, warnings, notices].map(String),
  ]);
  const outcome = `${withVerdict('pass').length} passed, ${blocked.length} blocked${failed.length > 0 ? `, ${failed.length} could not run` : ''}`;
  const paragraphs = [
    [`Replayed ${count(changes.length, 'change')}: ${outcome}.`, ...warningSpread(changes)],
    rows.length > 0
      ? alignColumns([['Rule', 'Changes blocked', 'Errors', 'Warnings', 'Notices'], ...rows])
      : [],
    ...[...blocked, ...failed].map(changeLines),
  ];
  return page(paragraphs.map((lines) => lines.map(terminalText)));
}

function warningSpread(changes: readonly ReplayedChange[]): string[] {
  const amounts = changes
    .map(({ findings }) => findings.filter(({ severity }) => severity === 'warning').length)
    .sort((left, right) => left - right);
  const usual = amounts[Math.ceil(amounts.length * 0.9) - 1];
  if (usual === undefined) return [];
  return [
    `Nine changes in ten bring at most ${count(usual, 'new warning')}; the most is ${amounts.at(-1) ?? usual}.`,
  ];
}

function changeLines({ commit, subject, reason, findings }: ReplayedChange): string[] {
  const blocking = findings.filter((finding) => finding.blocking);
  const more = blocking.length - FINDINGS_PER_CHANGE;
  return [
    `${shortCommit(commit)} ${excerpt(subject, 70)}`,
    ...(reason === undefined ? [] : [`  could not run: ${reason}`]),
    ...blocking
      .slice(0, FINDINGS_PER_CHANGE)
      .flatMap((finding) => [`  ${placeOf(finding)}  ${finding.rule}`, `    ${finding.message}`]),
    ...(more > 0 ? [`  and ${more} more`] : []),
  ];
}
