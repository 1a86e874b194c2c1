import { memoize, unique } from '../../collections.js';
import { HANDOFF_NAME, type RunName, runNameOf } from '../../formats/handoff/handoff-files.js';
import {
  type Cited,
  type Handoff,
  parseHandoff,
  type Slice,
} from '../../formats/handoff/handoff.js';
import { isAccepted, parseRunRecord, type RunRecord } from '../../formats/handoff/run-record.js';
import { Change } from '../change.js';
import { type Feature, hasHandoff } from '../features/features.js';
import { scenarioKey } from '../results/test-names.js';

/** A slice with the records of its runs. */
export interface RunSlice extends Slice {
  readonly feature: Feature;
  readonly approval: RunRecord | undefined;
  readonly craft: RunRecord | undefined;
  readonly review: RunRecord | undefined;
}

export function handoffOf({ project, folder }: Feature): Handoff | undefined {
  return project.parse(`${folder}/${HANDOFF_NAME}`, parseHandoff);
}

export function runPathsOf(feature: Feature): string[] {
  return hasHandoff(feature) ? feature.files.filter((path) => runNameOf(path)) : [];
}

export const runsOf = memoize((feature: Feature): readonly RunRecord[] =>
  runPathsOf(feature).flatMap((path) => feature.project.parse(path, parseRunRecord) ?? []),
);

/** Of a record under an old name and a new one, the new and longer name counts. */
function runOf(feature: Feature, kind: RunName['kind'], slice?: string): RunRecord | undefined {
  const fitting = runsOf(feature).filter(({ path }) => {
    const name = runNameOf(path);
    return name?.kind === kind && name.slice === slice;
  });
  return fitting.sort((left, right) => right.path.length - left.path.length)[0];
}

export function designReviewOf(feature: Feature): RunRecord | undefined {
  return runOf(feature, 'design');
}

export function finalReviewOf(feature: Feature): RunRecord | undefined {
  return runOf(feature, 'final');
}

export const slicesOf = memoize((feature: Feature): readonly RunSlice[] =>
  (handoffOf(feature)?.slices ?? []).map((slice) => ({
    ...slice,
    feature,
    approval: runOf(feature, 'oracle', slice.id),
    craft: runOf(feature, 'craft', slice.id),
    review: runOf(feature, 'slice', slice.id),
  })),
);

/** What the design has the slice change, and what its craft run did change. */
export function codeOfSlice({ targets, craft }: RunSlice): string[] {
  return unique([...targets.map(({ path }) => path), ...(craft?.files ?? [])]);
}

/** Whether the change brings this round of a record. In an audit, everything is new. */
export function isNewRound(change: Change | null, record: RunRecord): boolean {
  if (!change) return true;
  const before = change.pathBefore(record.path);
  return (
    before === null || change.base.snapshot.peek(before) !== change.head.snapshot.peek(record.path)
  );
}

export function isNewlyAccepted(change: Change | null, record: RunRecord): boolean {
  return isAccepted(record) && isNewRound(change, record);
}

/** What an acceptance row's test is called, without its groups and any remark. */
export function testKeyOf({ name = '' }: Cited): string {
  const title =
    name
      .replace(/ \([^()]{0,200}\)$/, '')
      .split(/::| [>›] /)
      .at(-1) ?? '';
  return scenarioKey(title.includes(' ') ? title : (title.split('.').at(-1) ?? ''));
}
