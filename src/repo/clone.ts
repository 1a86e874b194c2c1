import { InputError } from '../errors.js';
import { gitFailure, type GitResult } from './git.js';
import type { Repository } from './repository.js';

/** A token, and the only server that may be sent it. */
export interface Credentials {
  readonly serverUrl: string;
  readonly token: string;
}

const COMMIT_ID = /^[0-9a-f]{40}(?:[0-9a-f]{24})?$/;
const ALL_BRANCHES = '+refs/heads/*:refs/remotes/origin/*';
const ALL_TAGS = 'refs/tags/*:refs/tags/*';
const FETCH = ['fetch', '--quiet', '--no-tags', '--no-recurse-submodules', '--no-auto-gc'];
// A stalled transfer or a credential manager's prompt must not hold the job for hours.
const UNATTENDED = {
  GCM_INTERACTIVE: 'Never',
  GIT_HTTP_LOW_SPEED_LIMIT: '1',
  GIT_HTTP_LOW_SPEED_TIME: '300',
};

/** A CI checkout, which fetches from `origin` what it is asked for and lacks. */
export class Clone {
  private lastFailure = '';

  constructor(
    readonly repository: Repository,
    private readonly credentials: Credentials,
  ) {}

  /** Fetches every earlier commit, since the checks search all history for trailers. */
  completeHistory(): void {
    if (!this.repository.shallow) return;
    // A commit that an earlier step made is not on the server, but its ancestors are on a branch.
    const wanted = [this.repository.resolve('HEAD'), ALL_BRANCHES];
    const fetched = wanted.some((refspec) => this.fetch([refspec], ['--unshallow']));
    const shallow = this.repository.git.text(['rev-parse', '--is-shallow-repository']);
    if (!fetched || shallow.trim() === 'true')
      throw this.lacks('the history of this shallow clone');
  }

  /** Undefined when the server does not have the commit either. */
  commit(id: string): string | undefined {
    const find = (): string | undefined => this.repository.findCommit(id);
    return find() ?? (COMMIT_ID.test(id) && this.fetch([id]) ? find() : undefined);
  }

  /** The tip of one of the server's branches. */
  branch(name: string): string | undefined {
    const tracking = `refs/remotes/origin/${name}`;
    // A shallow checkout updates one ref only, so any other is left over from an earlier job.
    if (this.repository.shallow || this.repository.findCommit(tracking) === undefined) {
      this.fetch([`+refs/heads/${name}:${tracking}`]);
    }
    return this.repository.findCommit(tracking) ?? this.repository.findCommit(`refs/heads/${name}`);
  }

  /** Any ref that a user may write, such as "main", "origin/main~2" or "v1.0". */
  named(ref: string): string {
    const find = (): string | undefined =>
      this.commit(ref) ?? this.repository.findCommit(`origin/${ref}`);
    const commit = find() ?? (this.fetch([ALL_BRANCHES, ALL_TAGS]) ? find() : undefined);
    if (commit === undefined) throw this.lacks(`"${ref}"`);
    return commit;
  }

  parentsOf(commit: string): string[] {
    return this.repository.git
      .text(['rev-parse', `${commit}^@`])
      .split('\n')
      .filter(Boolean);
  }

  contains(tip: string, commit: string): boolean {
    return this.repository.git.attempt(['merge-base', '--is-ancestor', commit, tip]).ok;
  }

  /** The commit and its first parents, newest first. */
  firstParents(tip: string, most: number): string[] {
    const args = ['rev-list', '--first-parent', `--max-count=${most}`, tip, '--'];
    return this.repository.git.text(args).split('\n').filter(Boolean);
  }

  pathsThatDiffer(left: string, right: string): string[] {
    const options = ['-r', '-z', '--name-only', '--no-renames', '--relative'];
    return this.repository.git.fields(['diff-tree', ...options, left, right, '--']);
  }

  lacks(what: string): InputError {
    const cause = this.lastFailure === '' ? '' : ` (${this.lastFailure})`;
    return new InputError(
      `cannot get ${what} from origin${cause}. Set "fetch-depth: 0" on actions/checkout, or give the token "contents: read"`,
    );
  }

  /** Tries the credentials that the checkout kept, if any, and then the token. */
  private fetch(refspecs: readonly string[], options: readonly string[] = []): boolean {
    const args = [...FETCH, ...options, '--end-of-options', 'origin', ...refspecs];
    const attempt = (env: Readonly<Record<string, string>>): GitResult =>
      this.repository.git.attempt(args, { env: { ...UNATTENDED, ...env } });
    let result = attempt({});
    if (!result.ok && this.credentials.token !== '')
      result = attempt(asGitConfig(this.credentials));
    this.lastFailure = result.ok ? '' : gitFailure(args, result).message;
    return result.ok;
  }
}

/** Settings in the environment reach neither the process list nor a file. */
function asGitConfig({ serverUrl, token }: Credentials): Record<string, string> {
  const key = `http.${new URL(serverUrl).origin}/.extraheader`;
  const login = Buffer.from(`x-access-token:${token}`).toString('base64');
  const taken = Number(process.env.GIT_CONFIG_COUNT ?? 0);
  return {
    GIT_CONFIG_COUNT: String(taken + 2),
    // The empty value drops a header that the checkout kept: the server refuses two.
    [`GIT_CONFIG_KEY_${taken}`]: key,
    [`GIT_CONFIG_VALUE_${taken}`]: '',
    [`GIT_CONFIG_KEY_${taken + 1}`]: key,
    [`GIT_CONFIG_VALUE_${taken + 1}`]: `AUTHORIZATION: basic ${login}`,
  };
}
