import { isDeepStrictEqual } from 'node:util';
import { groupBy } from '../../collections.js';
import { runNameOf } from '../../formats/handoff/handoff-files.js';
import { isRejected, parseRunRecord, type RunRecord } from '../../formats/handoff/run-record.js';
import { folderEditsIn, spanOf } from '../commits/span.js';
import type { Feature } from '../features/features.js';
import type { View } from '../view.js';
import { isNewlyAccepted, type RunSlice } from './handoffs.js';

export interface Flip {
  /** The rejected round that the accepted record still describes. */
  readonly rejected: RunRecord;
  /** Nothing that a new round would change has changed. */
  readonly isSure: boolean;
}

/** Whether an accepted record is the last rejected one with another outcome. */
export function flipOf(view: View, feature: Feature, record: RunRecord): Flip | undefined {
  if (!isNewlyAccepted(view.change, record)) return undefined;
  const rejected = earlierRoundsOf(view, feature, record.path).findLast(isRejected);
  if (!rejected) return undefined;
  const same = (of: (round: RunRecord) => unknown): boolean =>
    isDeepStrictEqual(of(rejected), of(record));
  if (runNameOf(record.path)?.kind === 'craft') {
    const isSameRun = same(({ files, commands }) => [
      files,
      commands.map(({ command }) => command),
    ]);
    return isSameRun ? { rejected, isSure: same(({ diagnostic }) => diagnostic) } : undefined;
  }
  if (!same(({ observations }) => observations)) return undefined;
  const isSure = same(({ commit }) => commit);
  return isSure || record.observations.length > 0 ? { rejected, isSure } : undefined;
}

/** Oldest first. */
function earlierRoundsOf(view: View, feature: Feature, path: string): RunRecord[] {
  const { history, beforeChange } = feature.project;
  const ids = folderEditsIn(spanOf(view), feature.id).flatMap((edit) =>
    edit.path === path ? (edit.afterId ?? []) : [],
  );
  history?.blobs.load(ids);
  return [beforeChange?.peek(path), ...ids.map((id) => history?.textOf(id))].flatMap((text) =>
    text === undefined ? [] : parseRunRecord(text, path),
  );
}

export interface FailedCommand {
  readonly command: string;
  readonly exit: number;
  /** It verifies the slice and never passed, or nothing passed at all. */
  readonly beliesRun: boolean;
}

/** The commands that failed, and that nothing later made good. A record lists its RED runs too. */
export function failedCommandsOf({ craft, verification }: RunSlice): FailedCommand[] {
  const commands = craft?.commands ?? [];
  const nothingPassed = commands.every(({ exit }) => exit !== 0);
  return [...groupBy(commands, ({ command }) => command)].flatMap(([command, runs]) => {
    const last = runs.at(-1);
    if (!last || last.exit === 0) return [];
    const verifies = verification.includes(command);
    const passes = commands.slice(commands.indexOf(last)).filter(({ exit }) => exit === 0);
    // One test is often run alone for its RED, and then the whole verification for its GREEN.
    const isMadeGood = verification.some(
      (whole) => command.includes(`${whole} `) && passes.some((pass) => runsWhole(pass, whole)),
    );
    if (isMadeGood && !verifies) return [];
    const beliesRun = nothingPassed || (verifies && runs.every(({ exit }) => exit !== 0));
    return { command, exit: last.exit, beliesRun };
  });
}

/** Whether a command, or the one that it wraps in quotes, is `whole` with nothing added. */
function runsWhole({ command }: { readonly command: string }, whole: string): boolean {
  return [whole, `${whole}'`, `${whole}"`].some((ending) => command.endsWith(ending));
}
