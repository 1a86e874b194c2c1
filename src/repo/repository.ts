import { existsSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { InputError } from '../errors.js';
import { BlobStore } from './blob-store.js';
import { commitSnapshot } from './commit-snapshot.js';
import { Git, gitFailure } from './git.js';
import { History } from './history.js';
import type { Snapshot } from './snapshot.js';
import { TextSearch } from './text-search.js';
import { TreeStore } from './tree-store.js';
import { workTreeSnapshot } from './work-tree-snapshot.js';

/** The real path of a folder that the user named. */
export function resolveFolder(dir: string): string {
  if (!existsSync(dir)) throw new InputError(`no such folder: ${dir}`);
  if (!statSync(dir).isDirectory()) throw new InputError(`not a folder: ${dir}`);
  return realpathSync.native(dir);
}

/** The top of a repository, from a folder and its path below that top. */
export function topAbove(folder: string, prefix: string): string {
  return resolve(folder, '../'.repeat(prefix.split('/').length - 1));
}

/** A git repository, seen from the checked folder, which may lie below its top. */
export class Repository {
  readonly trees: TreeStore;
  readonly blobs: BlobStore;
  readonly search: TextSearch;

  private constructor(
    readonly git: Git,
    /** The checked folder's path from the top of the repository: empty, or ending in "/". */
    readonly prefix: string,
    readonly shallow: boolean,
    private readonly bare: boolean,
  ) {
    this.trees = new TreeStore(git);
    this.blobs = new BlobStore(git);
    this.search = new TextSearch(git);
  }

  /** Undefined for a folder that is in no repository, or that its repository ignores. */
  static open(root: string, gitSettings: readonly string[] = []): Repository | undefined {
    if (!mayBeInRepository(root)) return undefined;
    const git = new Git(root, gitSettings);
    const args = ['rev-parse', '--is-shallow-repository', '--is-bare-repository', '--show-prefix'];
    const result = git.attempt(args);
    if (result.stderr.includes('not a git repository')) return undefined;
    if (!result.ok) throw gitFailure(args, result);
    const [shallow, bare, prefix = ''] = result.stdout.toString('utf8').split('\n');
    if (prefix !== '' && git.attempt(['check-ignore', '-q', '.']).ok) return undefined;
    return new Repository(git, prefix, shallow === 'true', bare === 'true');
  }

  /** The top of the work tree. */
  get top(): string {
    return topAbove(this.git.dir, this.prefix);
  }

  /** The git directory that all work trees of the repository share. */
  gitFolder(): string {
    return resolve(this.git.dir, this.git.text(['rev-parse', '--git-common-dir']).trimEnd());
  }

  findCommit(ref: string): string | undefined {
    const args = ['rev-parse', '--verify', '--quiet', '--end-of-options', `${ref}^{commit}`];
    const result = this.git.attempt(args);
    const id = result.stdout.toString('utf8').trim();
    return result.ok && /^[0-9a-f]+$/.test(id) ? id : undefined;
  }

  resolve(ref: string): string {
    const commit = this.findCommit(ref);
    if (commit !== undefined) return commit;
    const hint = this.shallow ? ' in this shallow clone: fetch all history (fetch-depth: 0)' : '';
    throw new InputError(`unknown ref "${ref}"${hint}`);
  }

  mergeBase(base: string, head: string): string | undefined {
    const result = this.git.attempt(['merge-base', base, head]);
    return result.ok ? result.stdout.toString('utf8').trim() : undefined;
  }

  snapshotOf(commit: string): Snapshot {
    return commitSnapshot(this, commit);
  }

  workTree(headCommit: string | null): Snapshot {
    if (this.bare) throw new InputError('a bare repository has no work tree: pass --head');
    return workTreeSnapshot(this, headCommit, this.prefix);
  }

  historyOf(commit: string): History {
    return new History(this.git, this.blobs, commit, this.shallow);
  }
}

// Asked of the disk, so that a plain folder can be audited on a machine without git.
function mayBeInRepository(root: string): boolean {
  if (existsSync(join(root, 'HEAD')) && existsSync(join(root, 'objects'))) return true;
  for (let folder = root; ; folder = dirname(folder)) {
    if (existsSync(join(folder, '.git'))) return true;
    if (folder === dirname(folder)) return false;
  }
}
