import { type Data, isRecord, parseJson, type SyntaxProblem } from '../data/data.js';
import { membersOf, textAt, textsAt } from '../data/loose-data.js';

/** The last round of one craft run or review. */
export interface RunRecord {
  readonly path: string;
  readonly data: Data | SyntaxProblem;
  /** `accepted`, `rejected`, or whatever else it says. */
  readonly outcome: string;
  readonly diagnostic: string;
  /** The commit that a review looked at. */
  readonly commit: string;
  readonly observations: readonly string[];
  readonly files: readonly string[];
  /** In the order in which they ran. */
  readonly commands: readonly { readonly command: string; readonly exit: number }[];
}

export function parseRunRecord(text: string, path: string): RunRecord {
  const data = parseJson(text);
  const record = 'value' in data && isRecord(data.value) ? data.value : {};
  return {
    path,
    data,
    outcome: textAt(record, ['outcome']).toLowerCase(),
    diagnostic: textAt(record, ['diagnostic']),
    commit: textAt(record, ['commit']),
    observations: textsAt(record, ['observations'], ['text']),
    files: textsAt(record, ['files'], ['path']),
    commands: membersOf(record.commands, []).flatMap(({ value }) => {
      if (!isRecord(value) || typeof value.exit !== 'number') return [];
      return { command: textsAt(value, ['command']).join(' '), exit: value.exit };
    }),
  };
}

export function isAccepted(
  record: RunRecord | undefined,
): record is RunRecord & { outcome: 'accepted' } {
  return record?.outcome === 'accepted';
}

export function isRejected(
  record: RunRecord | undefined,
): record is RunRecord & { outcome: 'rejected' } {
  return record?.outcome === 'rejected';
}
