import type { Git } from './git.js';
import type { Snapshot } from './snapshot.js';

/** `before` is null for an added file and `after` for a deleted one; they differ for a rename. */
export interface ChangedFile {
  readonly before: string | null;
  readonly after: string | null;
}

export function changedFiles(git: Git, base: Snapshot, head: Snapshot): ChangedFile[] {
  const added = head.paths.filter((path) => !base.has(path));
  const deleted = new Set(base.paths.filter((path) => !head.has(path)));
  const edited = head.paths.filter(
    (path) => base.has(path) && base.entries.get(path)?.id !== head.entries.get(path)?.id,
  );
  const origins = added.length > 0 && deleted.size > 0 ? renames(git, base, head) : undefined;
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

/** New path to old path. Without the blobs to compare, git can still pair identical files. */
function renames(git: Git, base: Snapshot, head: Snapshot): Map<string, string> {
  const command = head.commit === null ? ['diff-index'] : ['diff-tree', '-r'];
  const commits = [base.commit, head.commit].filter((commit) => commit !== null);
  const options = ['-z', '--name-status', '--relative', '--diff-filter=R'];
  const similar = git.attempt([...command, ...options, '-M', ...commits, '--']);
  const result = similar.ok
    ? similar
    : git.attempt([...command, ...options, '-M100%', ...commits, '--']);
  const fields = result.stdout.toString('utf8').split('\0');
  const origins = new Map<string, string>();
  for (let index = 0; index + 2 < fields.length; index += 3) {
    origins.set(fields[index + 2] ?? '', fields[index + 1] ?? '');
  }
  return origins;
}
