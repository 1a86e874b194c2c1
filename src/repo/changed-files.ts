import type { Git } from './git.js';
import type { Snapshot } from './snapshot.js';
import { renamesBetween } from './tree-edits.js';

/** `before` is null for an added file and `after` for a deleted one; they differ for a rename. */
export interface ChangedFile {
  readonly before: string | null;
  readonly after: string | null;
}

export function changedFiles(git: Git, base: Snapshot, head: Snapshot): ChangedFile[] {
  const [added, edited]: [string[], string[]] = [[], []];
  for (const path of head.paths) {
    const before = base.entries.get(path);
    if (!before) added.push(path);
    else if (before.id !== head.entries.get(path)?.id) edited.push(path);
  }
  const keepsAll = base.paths.length + added.length === head.paths.length;
  const deleted = new Set(keepsAll ? [] : base.paths.filter((path) => !head.has(path)));
  const origins =
    added.length > 0 && deleted.size > 0 && base.commit !== null
      ? renamesBetween(git, base.commit, head.commit)
      : undefined;
  const arrived = added.map((after) => {
    const origin = origins?.get(after);
    return { before: origin !== undefined && deleted.delete(origin) ? origin : null, after };
  });
  return [
    ...edited.map((path) => ({ before: path, after: path })),
    ...arrived,
    ...[...deleted].map((before) => ({ before, after: null })),
  ];
}
