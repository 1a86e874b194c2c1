import type { Clone } from '../repo/clone.js';
import { isNoCommit, isToTrunk, type PushEvent } from './event.js';

/** Where a range starts. A null base means an audit. */
export interface Start {
  readonly base: string | null;
  /** Why the range is not the one that a reader would expect. */
  readonly note?: string;
}

export function withNotes<Noted extends Pick<Start, 'note'>>(
  noted: Noted,
  ...sentences: (string | undefined)[]
): Noted {
  return { ...noted, note: sentences.filter(Boolean).join(' ') || undefined };
}

/** The commits that a push answers for. The range is never empty, and never a silent guess. */
export function startOfPush(clone: Clone, push: PushEvent, tip: string): Start {
  const created = isNoCommit(push.before);
  const before = created ? undefined : clone.commit(push.before);
  const trunk = push.repository?.default_branch;
  const offTrunk = trunk !== undefined && !isToTrunk(push);
  const trunkTip = offTrunk ? clone.branch(trunk) : undefined;
  const fork = trunkTip === undefined ? undefined : clone.repository.mergeBase(trunkTip, tip);

  if (before !== undefined && before !== tip && clone.contains(tip, before)) {
    // What a branch merges in from the default branch is other people's work.
    const mergesTrunk = fork !== undefined && fork !== tip && !clone.contains(before, fork);
    return mergesTrunk ? sinceFork(fork) : { base: before };
  }
  if (offTrunk) {
    if (trunkTip === undefined) throw clone.lacks(`the default branch "${trunk}"`);
    if (fork === undefined) return audit('This ref shares no history with the default branch');
    return fork === tip ? lastCommit(clone, tip) : sinceFork(fork);
  }
  if (created) return audit('This is the first push');
  return before === undefined ? listedCommits(clone, push, tip) : rewritten(clone, before, tip);
}

function sinceFork(fork: string): Start {
  return { base: fork, note: 'Judged all commits that the default branch does not have.' };
}

function audit(reason: string): Start {
  return { base: null, note: `${reason}, so everything was audited.` };
}

function lastCommit(clone: Clone, tip: string): Start {
  const [base] = clone.parentsOf(tip);
  const reason = 'This push brings no new commit';
  return base === undefined ? audit(reason) : { base, note: `${reason}, so its last was judged.` };
}

function rewritten(clone: Clone, before: string, tip: string): Start {
  const base = clone.repository.mergeBase(before, tip);
  if (base === undefined) return audit('This push replaces all history');
  if (base === tip) return lastCommit(clone, tip);
  return { base, note: 'This push rewrites history: judged all commits after the last it kept.' };
}

/** The commit that a force push overwrote may be gone, but the event lists what it brought. */
function listedCommits(clone: Clone, push: PushEvent, tip: string): Start {
  const pushed = new Set(push.commits.map(({ id }) => id));
  const base = clone.firstParents(tip, pushed.size + 1).find((id) => !pushed.has(id));
  const reason = 'The commit that this push overwrote is gone';
  if (base === undefined || base === tip) return audit(reason);
  return { base, note: `${reason}, so the commits that the push lists were judged.` };
}
