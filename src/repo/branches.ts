import type { Repository } from './repository.js';

export const USUAL_TRUNKS = ['main', 'master', 'trunk'];

/** The branch that origin calls its default, or else the likeliest local one. */
export function defaultBranchOf(repository: Repository): string | undefined {
  const target = (ref: string, folder: string): string | undefined => {
    const { ok, stdout } = repository.git.attempt(['symbolic-ref', '--quiet', ref]);
    return ok ? stdout.toString('utf8').trim().slice(folder.length) : undefined;
  };
  return (
    target('refs/remotes/origin/HEAD', 'refs/remotes/origin/') ??
    USUAL_TRUNKS.find((name) => repository.findCommit(`refs/heads/${name}`) !== undefined) ??
    target('HEAD', 'refs/heads/')
  );
}

/** The branch that is checked out; undefined on a detached head. */
export function branchOf({ git }: Repository): string | undefined {
  const result = git.attempt(['symbolic-ref', '--quiet', '--short', 'HEAD']);
  return result.ok ? result.stdout.toString('utf8').trim() : undefined;
}
