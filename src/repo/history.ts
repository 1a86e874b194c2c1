import { memoize } from '../collections.js';
import type { BlobStore } from './blob-store.js';
import { asLines, type Git, gitFailure, literally } from './git.js';
import { type FileEdit, parseEdits, RAW_DIFF } from './tree-edits.js';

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

const FORMAT = '--format=%H%n%P%n%an <%ae>%n%cn <%ce>%n%at%n%ct%n%B';
const LEAST_STRIDE = 64;
const SPARE_STRIDES = 3;
const HEADER_LINES = 6;
// Past this, the paths might not fit on a command line.
const MAX_PATHSPEC_LENGTH = 24_000;

const knownEdits = memoize<Git, Map<string, readonly FileEdit[]>>(() => new Map());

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

  /** A shallow clone shows its oldest commit without a parent, and so as adding every file. */
  private get diffEach(): string[] {
    return [...RAW_DIFF, '--stdin', ...(this.shallow ? [] : ['--root'])];
  }

  /** The ids of the newest commits. */
  latest(most: number): string[] {
    return this.git
      .text(['rev-list', `--max-count=${most}`, this.tip, '--'])
      .trimEnd()
      .split('\n');
  }

  /**
   * What each commit changed against its parent. A merge changes nothing of its own. A partial clone
   * may be unable to fetch an old tree; `asFarAsKnown` then answers for the commits listed before it.
   */
  editsOf(
    ids: readonly string[],
    { asFarAsKnown = false } = {},
  ): (id: string) => readonly FileEdit[] {
    const known = knownEdits(this.git);
    const unread = ids.filter((id) => !known.has(id));
    if (unread.length > 0) {
      const result = this.git.attempt(this.diffEach, { input: asLines(unread) });
      if (!result.ok && !asFarAsKnown) throw gitFailure(this.diffEach, result);
      const edits = parseEdits(result.stdout);
      for (const id of unread) if (result.ok || edits.has(id)) known.set(id, edits.get(id) ?? []);
    }
    return (id) => known.get(id) ?? [];
  }

  /** The edits to some files that change how often a text occurs. It may return more than those. */
  editsChangingCount(
    commits: readonly Commit[],
    paths: readonly string[],
    text: string,
  ): (id: string) => readonly FileEdit[] {
    const ids = this.mayEdit(commits, paths);
    if (ids.length === 0) return () => [];
    const pathspecs = paths.join().length > MAX_PATHSPEC_LENGTH ? [] : literally(paths);
    const args = [...this.diffEach, '--no-textconv', `-S${text}`, '--', ...pathspecs];
    const counted = this.git.attempt(args, { input: asLines(ids) });
    // Counting needs every version of the files, which a partial clone may lack.
    if (!counted.ok) return this.editsOf(ids);
    const edits = parseEdits(counted.stdout);
    return (id) => edits.get(id) ?? [];
  }

  /** At least the commits that edited one of these files since it was last created. */
  mayEdit(commits: readonly Commit[], paths: readonly string[]): string[] {
    const known = knownEdits(this.git);
    const [wanted, uncreated] = [new Set(paths), new Set(paths)];
    const unread: Commit[] = [];
    const editors = commits.filter((commit) => {
      const edits = known.get(commit.id)?.filter(({ path }) => wanted.has(path));
      if (!edits && uncreated.size > 0) unread.push(commit);
      for (const { path, beforeId } of edits ?? []) if (beforeId === null) uncreated.delete(path);
      return edits?.length;
    });
    const kept = new Set([...editors, ...this.sinceFirstSeen(unread, paths)]);
    return commits.filter((commit) => kept.has(commit)).map(({ id }) => id);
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
  sinceFirstSeen(commits: readonly Commit[], paths: readonly string[]): readonly Commit[] {
    const stride = Math.max(LEAST_STRIDE, 8 * paths.length);
    if (commits.length < 8 * stride) return commits;
    let kept: readonly Commit[] = [];
    let probes = commits.filter((_, index) => index % stride === 0);
    // Samples can miss a short branch, so the parents of what is kept are asked as well.
    for (;;) {
      const ids = probes.map(({ id }) => id);
      const hit = this.objectsAt(ids, paths).findLastIndex((object) => object !== null);
      const oldest = probes[Math.floor(hit / paths.length)];
      if (!oldest && kept.length > 0) return kept;
      kept = commits.slice(0, (oldest ? commits.indexOf(oldest) : 0) + SPARE_STRIDES * stride);
      const parents = new Set(kept.flatMap((commit) => commit.parents));
      probes = commits.slice(kept.length).filter(({ id }) => parents.has(id));
    }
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
