import { isDeepStrictEqual } from 'node:util';
import { groupBy } from '../../collections.js';
import { runNameOf } from '../../formats/handoff/handoff-files.js';
import {
  isAccepted,
  isRejected,
  parseRunRecord,
  type RunRecord,
} from '../../formats/handoff/run-record.js';
import { folderEditsIn, spanOf } from '../commits/span.js';
import type { Feature } from '../features/features.js';
import type { View } from '../view.js';
import { isNewRound, type RunSlice } from './handoffs.js';

export interface Flip {
  /** The rejected round that the accepted record still describes. */
  readonly rejected: RunRecord;
  /** Nothing that a new round would change has changed. */
  readonly isSure: boolean;
}

/** Whether an accepted record is the last rejected one with another outcome. */
export function flipOf(view: View, feature: Feature, record: RunRecord): Flip | undefined {
  if (!isAccepted(record) || !isNewRound(view.change, record)) return undefined;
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

/** The commands whose last run failed. A record also lists the RED runs that came before a pass. */
export function failedCommandsOf({ craft, verification }: RunSlice): FailedCommand[] {
  const commands = craft?.commands ?? [];
  const nothingPassed = commands.every(({ exit }) => exit !== 0);
  return [...groupBy(commands, ({ command }) => command)].flatMap(([command, runs]) => {
    const exit = runs.at(-1)?.exit ?? 0;
    const neverPassed = runs.every((run) => run.exit !== 0);
    const beliesRun = nothingPassed || (neverPassed && verification.includes(command));
    return exit === 0 ? [] : { command, exit, beliesRun };
  });
}
