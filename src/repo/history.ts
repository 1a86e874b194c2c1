import type { BlobStore } from './blob-store.js';
import { type Git, splitFields } from './git.js';

export interface Commit {
  readonly id: string;
  readonly parents: readonly string[];
  /** "Name <address>" */
  readonly author: string;
  readonly committer: string;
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

export interface EditFilter {
  /** Only these files and folders, taken literally. */
  readonly paths?: readonly string[];
  /** Only edits that change how often this text occurs. */
  readonly changingCountOf?: string;
}

const FORMAT = '--format=%H%n%P%n%an <%ae>%n%cn <%ce>%n%at%n%ct%n%B';
const LEAST_STRIDE = 64;
const SPARE_STRIDES = 3;
const HEADER_LINES = 6;
// Past this, the paths might not fit on a command line.
const MAX_PATHSPEC_LENGTH = 24_000;

// A base's history lies within its head's, so one walk serves both.
const longestWalks = new WeakMap<Git, readonly Commit[]>();

/** The commits that lead to one commit, newest first. Each question costs one git call. */
export class History {
  private everything: Commit[] | undefined;
  private readonly wholeEdits = new Map<string, FileEdit[]>();

  constructor(
    readonly git: Git,
    readonly blobs: BlobStore,
    readonly tip: string,
    /** A shallow clone lacks old commits, so nothing follows from not finding one. */
    readonly shallow: boolean,
  ) {}

  /** The commits after `base`; with null, all of them. None comes before a child of its own. */
  since(base: string | null): Commit[] {
    if (base !== null) return this.log(['--date-order', `^${base}`]);
    this.everything ??= ancestorsIn(longestWalks.get(this.git) ?? [], this.tip);
    if (!this.everything) {
      this.everything = this.log(['--date-order']);
      longestWalks.set(this.git, this.everything);
    }
    return this.everything;
  }

  /** What each commit changed against its parent. A merge changes nothing of its own. */
  editsOf(commits: readonly Commit[]): Map<string, FileEdit[]> {
    const unknown = commits.filter(({ id }) => !this.wholeEdits.has(id));
    for (const [id, edits] of this.editsMatching(unknown, {})) this.wholeEdits.set(id, edits);
    return new Map(commits.map(({ id }) => [id, this.wholeEdits.get(id) ?? []]));
  }

  /** Like `editsOf`, and far cheaper over a long history. It may return more than was asked for. */
  editsMatching(commits: readonly Commit[], filter: EditFilter): Map<string, FileEdit[]> {
    const edits = new Map(commits.map((commit) => [commit.id, [] as FileEdit[]]));
    if (commits.length === 0) return edits;
    const { paths = [], changingCountOf } = filter;
    const options = ['--stdin', '-r', '-z', '--raw', '--root', '--no-renames', '--relative'];
    const pathspecs = paths.join().length > MAX_PATHSPEC_LENGTH ? [] : paths.map(literally);
    const ids = this.sinceFirstSeen(commits, paths).map(({ id }) => id);
    const call = { input: `${ids.join('\n')}\n` };
    const args = (pickaxe: readonly string[]): string[] => [
      'diff-tree',
      ...options,
      ...pickaxe,
      '--',
      ...pathspecs,
    ];
    // Counting needs every version of the files, which a partial clone may lack.
    const counted =
      changingCountOf === undefined
        ? undefined
        : this.git.attempt(args(['--no-textconv', `-S${changingCountOf}`]), call);
    const fields = counted?.ok
      ? splitFields(counted.stdout.toString('utf8'))
      : this.git.fields(args([]), call);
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

  /** The object at each path in each commit, commit by commit; null where there is none. */
  objectsAt(commitIds: readonly string[], paths: readonly string[]): (string | null)[] {
    // A line break cannot be asked for in a batch; no file has such a name with it blanked.
    const names = commitIds.flatMap((id) =>
      paths.map((path) => `${id}:./${path.replaceAll('\n', ' ')}\n`),
    );
    if (names.length === 0) return [];
    const args = ['cat-file', '--batch-check=%(objectname)'];
    const answers = this.git.text(args, { input: names.join('') }).split('\n', names.length);
    return answers.map((answer) => (/^[0-9a-f]+$/.test(answer) ? answer : null));
  }

  /** Samples a long history, to leave out the years before any of the paths existed. */
  private sinceFirstSeen(commits: readonly Commit[], paths: readonly string[]): readonly Commit[] {
    const stride = Math.max(LEAST_STRIDE, 8 * paths.length);
    if (paths.length === 0 || commits.length < 8 * stride) return commits;
    const samples = commits.filter((_, index) => index % stride === 0).map(({ id }) => id);
    const oldestHit = this.objectsAt(samples, paths).findLastIndex((object) => object !== null);
    return commits.slice(0, (Math.floor(oldestHit / paths.length) + SPARE_STRIDES) * stride);
  }

  /** `filters` are options of `git log`; `paths` are taken literally. */
  log(filters: readonly string[], paths: readonly string[] = []): Commit[] {
    const pathspecs = paths.map(literally);
    const args = ['log', '-z', '--no-notes', FORMAT, ...filters, this.tip, '--', ...pathspecs];
    const output = this.git.bytes(args);
    // Decoded one by one: a single wide character would double the size of one long string.
    const commits: Commit[] = [];
    for (let start = 0; start < output.length;) {
      const end = output.indexOf(0, start);
      commits.push(parseCommit(output.toString('utf8', start, end === -1 ? undefined : end)));
      start = end === -1 ? output.length : end + 1;
    }
    return commits;
  }

  /** The text of a blob; undefined if it is missing, binary or too large. */
  textOf(id: string): string | undefined {
    const content = this.blobs.get(id);
    return 'text' in content ? content.text : undefined;
  }
}

function ancestorsIn(walk: readonly Commit[], tip: string): Commit[] | undefined {
  const reached = new Set([tip]);
  const ancestors = walk.filter(({ id, parents }) => {
    if (reached.has(id)) for (const parent of parents) reached.add(parent);
    return reached.has(id);
  });
  return ancestors.length > 0 ? ancestors : undefined;
}

function literally(path: string): string {
  return `:(literal)${path}`;
}

function blobId(id: string | undefined): string | null {
  return id === undefined || /^0+$/.test(id) ? null : id;
}

function parseCommit(record: string): Commit {
  const header = record.split('\n', HEADER_LINES);
  const [id = '', parents = '', author = '', committer = '', authored, committed] = header;
  const body = record.slice(header.reduce((length, line) => length + line.length + 1, 0));
  const message = body.includes('\r') ? body.replaceAll('\r\n', '\n') : body;
  return {
    id,
    parents: parents === '' ? [] : parents.split(' '),
    author,
    committer,
    authorTime: Number(authored) * 1000,
    commitTime: Number(committed) * 1000,
    subject: message.split('\n', 1)[0] ?? '',
    message,
  };
}
