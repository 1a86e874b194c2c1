import { unique } from '../collections.js';
import { branchOf, defaultBranchOf, USUAL_TRUNKS } from './branches.js';
import { asLines } from './git.js';
import { Repository } from './repository.js';

// Where a person's or an agent's own commits begin, when no event says so.

export const AUTO_BASE = 'auto';

/** The newest commit behind `tip` that is among the known ones or their ancestors; null if none is. */
export function lastKnown(
  repository: Repository,
  tip: string,
  known: readonly string[],
): string | null {
  const args = ['rev-list', '--boundary', '--topo-order', '--ignore-missing', '--stdin'];
  const listed = repository.git.text(args, {
    input: asLines([tip, ...known.map((id) => `^${id}`)]),
  });
  if (listed === '') return tip;
  const edges = listed.match(/(?<=^-)\w+/gm) ?? [];
  if (edges.length < 2) return edges[0] ?? null;
  // After a merge of the trunk, the older fork point lies behind the newer.
  const { stdout } = repository.git.attempt(['merge-base', '--independent', ...edges]);
  return /^\w+/.exec(stdout.toString('utf8'))?.[0] ?? null;
}

/** The commits that the refs under these names point at. `filters` are options of for-each-ref. */
export function tipsOf(
  { git }: Repository,
  names: readonly string[],
  filters: readonly string[] = [],
): string[] {
  const listed = git.text(['for-each-ref', '--format=%(objectname)', ...filters, ...names]);
  return unique(listed.split('\n').filter(Boolean));
}

/** The trunk, here and on every remote. */
export function trunkTipsOf(repository: Repository): string[] {
  const trunk = defaultBranchOf(repository);
  return trunk === undefined
    ? []
    : tipsOf(repository, [`refs/heads/${trunk}`, `refs/remotes/*/${trunk}`]);
}

/**
 * On a branch, where it left the trunk. On the trunk, what is not pushed; with no remote, what is
 * not committed; and where that is nothing, the last commit. Null means an audit.
 */
export function automaticBase(
  repository: Repository,
  tip: string,
  hasEdits: () => boolean,
): string | null {
  const [branch, trunk] = [branchOf(repository), defaultBranchOf(repository)];
  const remote = tipsOf(repository, [`refs/remotes/*/${trunk ?? 'HEAD'}`]);
  // Nothing may say which branch is the trunk. The work then starts where it leaves the others.
  const others = (): string[] =>
    USUAL_TRUNKS.includes(trunk ?? '')
      ? []
      : tipsOf(repository, ['refs/heads'], [`--no-contains=${tip}`]);
  const known = branch !== trunk ? trunkTipsOf(repository) : remote.length > 0 ? remote : others();
  const base = known.length === 0 ? tip : lastKnown(repository, tip, known);
  return base !== tip || hasEdits() ? base : (repository.findCommit(`${tip}^`) ?? null);
}
