import type { BlobStore } from './blob-store.js';
import type { Git } from './git.js';

export interface Commit {
  readonly id: string;
  readonly parents: readonly string[];
  /** "Name <address>" */
  readonly author: string;
  /** Milliseconds since the epoch. */
  readonly authorTime: number;
  readonly commitTime: number;
  readonly subject: string;
  readonly message: string;
}

/** One file in one commit, with its blob ids; an id is null where the file is absent. */
export interface FileEdit {
  readonly path: string;
  readonly beforeId: string | null;
  readonly afterId: string | null;
}

const FORMAT = '--format=%H%n%P%n%an <%ae>%n%at%n%ct%n%B';

/** The commits that lead to one commit, newest first. Each question costs one git call. */
export class History {
  constructor(
    readonly git: Git,
    readonly blobs: BlobStore,
    readonly tip: string,
    /** A shallow clone lacks old commits, so nothing follows from not finding one. */
    readonly shallow: boolean,
  ) {}

  /** The commits after `base`; with null, all of them. */
  since(base: string | null): Commit[] {
    return this.log(base === null ? [] : [`^${base}`]);
  }

  /** The commits whose message holds the text, in any case. */
  mentioning(text: string): Commit[] {
    return this.log(['--fixed-strings', '--regexp-ignore-case', `--grep=${text}`]);
  }

  /** What each commit changed against its parent. A merge changes nothing of its own. */
  editsOf(commits: readonly Commit[]): Map<string, FileEdit[]> {
    const edits = new Map(commits.map((commit) => [commit.id, [] as FileEdit[]]));
    if (commits.length === 0) return edits;
    const options = ['--stdin', '-r', '-z', '--raw', '--root', '--no-renames', '--relative'];
    const input = `${[...edits.keys()].join('\n')}\n`;
    const fields = this.git.fields(['diff-tree', ...options], { input });
    let current: FileEdit[] | undefined;
    for (let index = 0; index < fields.length; index++) {
      const field = fields[index] ?? '';
      if (field.startsWith(':')) {
        const [, , before, after] = field.split(' ');
        const path = fields[++index] ?? '';
        current?.push({ path, beforeId: blobId(before), afterId: blobId(after) });
      } else current = edits.get(field);
    }
    return edits;
  }

  /** `filters` are options of `git log`; `paths` are taken literally. */
  log(filters: readonly string[], paths: readonly string[] = []): Commit[] {
    const pathspecs = paths.map((path) => `:(literal)${path}`);
    const args = ['log', '-z', '--no-notes', FORMAT, ...filters, this.tip, '--', ...pathspecs];
    return this.git.fields(args).map(parseCommit);
  }
}

function blobId(id: string | undefined): string | null {
  return id === undefined || /^0+$/.test(id) ? null : id;
}

function parseCommit(record: string): Commit {
  const [id = '', parents = '', author = '', authored, committed, ...body] = record.split(/\r?\n/);
  return {
    id,
    parents: parents === '' ? [] : parents.split(' '),
    author,
    authorTime: Number(authored) * 1000,
    commitTime: Number(committed) * 1000,
    subject: body[0] ?? '',
    message: body.join('\n'),
  };
}
