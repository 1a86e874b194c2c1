import { posix } from 'node:path';
import { memoize } from '../../collections.js';
import { baseName } from '../../formats/path-names.js';
import type { History } from '../../repo/history.js';
import { deletedFiles } from '../../repo/past.js';
import { shortCommit } from '../../wording.js';
import type { Citation, Context } from '../view.js';
import { filesNamed, holds } from './named-paths.js';

/** Each file that was deleted, and each folder that held one, with the commit that deleted it. */
const deletedPaths = memoize((history: History): ReadonlyMap<string, string> => {
  const deleted = new Map<string, string>();
  for (const [file, commit] of deletedFiles(history)) {
    for (
      let path = file;
      path !== '.' && deleted.get(path) !== commit;
      path = posix.dirname(path)
    ) {
      deleted.set(path, commit);
    }
  }
  return deleted;
});

/** What removed a path that the repository once had; undefined if it is not known to have had it. */
export function removerOf(
  { project: { history }, change }: Context,
  path: string,
): string | undefined {
  if (change && holds(change.base.snapshot, path)) return 'this change';
  const commit = history ? deletedPaths(history).get(path) : undefined;
  return commit === undefined ? undefined : `commit ${shortCommit(commit)}`;
}

/** The one file that now has a missing file's name, as a citation and as the end of a sentence. */
export function whereItWent(
  { project }: Context,
  path: string,
): { related: Citation[]; hint: string } {
  const [namesake, another] = filesNamed(project.snapshot, baseName(path));
  if (namesake === undefined || another !== undefined) return { related: [], hint: '' };
  return {
    related: [{ path: namesake, line: 1, text: 'the only file of that name' }],
    hint: `; there is ${namesake}`,
  };
}
