import type { BlobStore } from './blob-store.js';
import { asLines, type Git, literally } from './git.js';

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

export type PastPlace = readonly [revision: string, path: string];

const FORMAT = '--format=%H%n%P%n%an <%ae>%n%cn <%ce>%n%at%n%ct%n%B';
const HEADER_LINES = 6;

// A base's history lies within its head's, so one walk serves both.
const longestWalks = new WeakMap<Git, readonly Commit[]>();

/** The commits that lead to one commit, newest first. Each question costs one git call. */
export class History {
  private everything: Commit[] | undefined;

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

  /** The newest commits, without their messages. */
  latest(most: number): Pick<Commit, 'id'>[] {
    const ids = this.git.text(['rev-list', `--max-count=${most}`, this.tip, '--']);
    return ids
      .trimEnd()
      .split('\n')
      .map((id) => ({ id }));
  }

  /** The object at each path in each revision, revision by revision; null where there is none. */
  objectsAt(revisions: readonly string[], paths: readonly string[]): (string | null)[] {
    return this.objectsOf(revisions.flatMap((each) => paths.map((path) => [each, path] as const)));
  }

  objectsOf(places: readonly PastPlace[]): (string | null)[] {
    if (places.length === 0) return [];
    // A line break cannot be asked for in a batch; no file has such a name with it blanked.
    const names = places.map(([revision, path]) => `${revision}:./${path.replaceAll('\n', ' ')}`);
    const args = ['cat-file', '--batch-check=%(objectname)'];
    const answers = this.git.text(args, { input: asLines(names) }).split('\n', names.length);
    return answers.map((answer) => (/^[0-9a-f]+$/.test(answer) ? answer : null));
  }

  /** `filters` are options of `git log`; `paths` are taken literally. */
  log(filters: readonly string[], paths: readonly string[] = []): Commit[] {
    const args = [
      'log',
      '-z',
      '--no-notes',
      FORMAT,
      ...filters,
      this.tip,
      '--',
      ...literally(paths),
    ];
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
