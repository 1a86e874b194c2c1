import { copyFileSync, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { devNull } from 'node:os';
import { join, resolve } from 'node:path';
import { Git } from './git.js';
import type { Repository } from './repository.js';

// With these, reading a tree into a private index runs no hook and writes nothing into .git.
const PRIVATE_INDEX = [
  'core.splitIndex=false',
  'core.sparseCheckout=false',
  'index.sparse=false',
  `core.hooksPath=${devNull}`,
].flatMap((setting) => ['-c', setting]);

/** Writes commits out as files, away from the user's index, refs and work tree. */
export class TreeExporter {
  /** The top of the user's work tree. */
  readonly top: string;

  constructor(
    private readonly repository: Repository,
    /** A folder for the private indexes. */
    private readonly scratch: string,
  ) {
    this.top = repository.top;
  }

  /** Makes `target` a repository of its own at the commit, since builds and tests may ask git. */
  clone(commit: string, target: string): void {
    const index = this.write(commit, target, null);
    const asked = ['--show-object-format', '--git-path', 'objects', '--git-path', 'shallow'];
    const { git } = this.repository;
    const [format = '', objects = '', shallow = ''] = git.text(['rev-parse', ...asked]).split('\n');
    new Git(target).text(['init', '--quiet', '--template=', `--object-format=${format}`]);
    const own = join(target, '.git');
    writeFileSync(join(own, 'objects/info/alternates'), `${resolve(git.dir, objects)}\n`);
    writeFileSync(join(own, 'HEAD'), `${commit}\n`);
    copyFileSync(index, join(own, 'index'));
    const boundary = resolve(git.dir, shallow);
    if (existsSync(boundary)) copyFileSync(boundary, join(own, 'shallow'));
  }

  /** Writes files of a commit, named from the top; with null, all. Returns the index it used. */
  write(commit: string, target: string, paths: readonly string[] | null): string {
    const index = join(this.scratch, `index-${commit}`);
    const env = { GIT_INDEX_FILE: index };
    mkdirSync(target, { recursive: true });
    this.atTop(['read-tree', commit], { env });
    const which = paths === null ? ['--all'] : ['-z', '--stdin'];
    const input = paths?.map((path) => `${path}\0`).join('');
    this.atTop(['checkout-index', '--force', `--prefix=${target}/`, ...which], { env, input });
    return index;
  }

  /** What git does not track, ignored or not, named from the top. A whole folder is one entry. */
  untracked(): string[] {
    const listed = this.atTop(['ls-files', '-z', '--others', '--directory']);
    return listed.map((path) => path.replace(/\/$/, ''));
  }

  private atTop(args: readonly string[], call?: Parameters<Git['fields']>[1]): string[] {
    return this.repository.git.fields(['-C', this.top, ...PRIVATE_INDEX, ...args], call);
  }
}
