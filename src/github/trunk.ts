import { messageOf } from '../errors.js';
import { failsRun } from '../gate/gate.js';
import type { Report } from '../gate/report.js';
import { Clone } from '../repo/clone.js';
import type { Commit } from '../repo/history.js';
import { verdictPhrase } from '../report/overview.js';
import { count, excerpt, shortCommit } from '../wording.js';
import { CommitMarks, type Mark } from './commit-marks.js';
import type { Inputs } from './inputs.js';
import { attempt } from './publish.js';
import { type Start, withNotes } from './push-range.js';

export interface TrunkPush {
  readonly clone: Clone;
  readonly inputs: Inputs;
  /** Where the push itself starts. */
  readonly own: Start;
  readonly pushed: string;
}

const MOST_COMMITS = 100;
const READ_AT_ONCE = 10;
const ACCEPT = /^Wavegate-Accept:[ \t]{0,20}(\S.{0,300})/im;
const HOW_TO_ACCEPT =
  'To accept what it blocked earlier and move on, add "Wavegate-Accept: <reason>" to a commit message.';

/** Judges a push together with the earlier ones that were skipped, cancelled or blocked. */
export async function judgeOnTrunk(
  push: TrunkPush,
  judgeFrom: (start: Start) => Promise<Report>,
): Promise<Report> {
  const { inputs, own, pushed } = push;
  const marks = new CommitMarks(inputs.token, inputs.commentKey);
  let start: Start;
  try {
    await marks.write(pushed, 'pending', 'Being judged.');
    start = await startAfterLastPass(push, marks);
  } catch (error) {
    // A pass of this push alone says nothing of the earlier ones, so it is not recorded.
    const note = `Any earlier push that was skipped, cancelled or blocked was left out: ${messageOf(error)}.`;
    return judgeFrom(withNotes(own, own.note, note));
  }
  const record = (state: Mark, text: string): Promise<void> =>
    attempt('set the commit status', () => marks.write(pushed, state, text));
  try {
    const report = await judgeFrom(start);
    await record(failsRun(report, inputs.gate) ? 'failure' : 'success', verdictPhrase(report));
    return report;
  } catch (error) {
    await record('error', messageOf(error));
    throw error;
  }
}

async function startAfterLastPass(
  { clone, own, pushed }: TrunkPush,
  marks: CommitMarks,
): Promise<Start> {
  if (own.base === null) return own;
  const logOf = (tip: string, ...filters: string[]): Commit[] =>
    clone.repository.historyOf(tip).log(filters);
  const earlier = logOf(own.base, '--first-parent', `--max-count=${MOST_COMMITS + 1}`);
  const from = (base: string | null, ...notes: string[]): Start =>
    withNotes<Start>({ base }, own.note, ...notes);
  let accepter = logOf(pushed, `^${own.base}`).findLast(({ message }) => ACCEPT.test(message));
  let hasRunBefore = false;
  let skipped = 0;
  for await (const [commit, mark] of marksOf(earlier, marks)) {
    const judged = `Judged from ${shortCommit(commit.id)}`;
    if (mark === 'success') {
      if (skipped === 0) return own;
      const why = `${judged}, the last commit that this gate passed, with ${count(skipped, 'commit')} of earlier pushes.`;
      return from(commit.id, why, HOW_TO_ACCEPT);
    }
    // Only what a run has reported can be accepted.
    if (mark === 'failure' && accepter) {
      const reason = excerpt(ACCEPT.exec(accepter.message)?.[1] ?? '');
      return from(
        commit.id,
        `${judged}, whose findings were accepted by ${shortCommit(accepter.id)}: "${reason}".`,
      );
    }
    if (ACCEPT.test(commit.message)) accepter = commit;
    hasRunBefore ||= mark !== undefined;
    skipped++;
  }
  if (!hasRunBefore) {
    await marks.write(own.base, 'success', 'The gate starts after this commit.');
    return from(
      own.base,
      `This gate has judged no recent commit, so it starts at ${shortCommit(own.base)}.`,
    );
  }
  const limit = earlier[MOST_COMMITS];
  const why = limit
    ? `This gate passed none of the ${MOST_COMMITS} commits before this push, so it judged them too, and none older.`
    : 'This gate has passed no commit yet, so this is an audit.';
  return from(limit?.id ?? null, why, HOW_TO_ACCEPT);
}

/** The first answer usually ends the search, so that one is asked for alone. */
async function* marksOf(
  commits: readonly Commit[],
  marks: CommitMarks,
): AsyncGenerator<[Commit, string | undefined]> {
  for (let at = 0; at < commits.length;) {
    const batch = commits.slice(at, at + (at === 0 ? 1 : READ_AT_ONCE));
    at += batch.length;
    yield* await Promise.all(
      batch.map(async (commit): Promise<[Commit, string | undefined]> => [
        commit,
        await marks.read(commit.id),
      ]),
    );
  }
}
