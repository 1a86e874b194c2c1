import { groupBy, memoize, unique } from '../collections.js';
import { type Git, splitFields } from './git.js';
import type { History } from './history.js';

/** Older deletions are not looked for, so that the cost does not grow with the history. */
const RECENT_COMMITS = 1000;
const MAX_RENAME_HOPS = 3;
const PATHS_PER_CALL = 200;
/** Past this many paths, listing a revision's tree is quicker than looking each one up. */
const MAX_LOOKUPS = 1000;
const DIFF_TREE = ['diff-tree', '--stdin', '-r', '-z', '--relative', '--name-status'];

export interface WrittenLine {
  readonly path: string;
  readonly text: string;
}

/** The files that each commit deleted. The head and the base share most of their commits. */
const knownDeletions = memoize<Git, Map<string, string[]>>(() => new Map());

/** Each path that a recent commit deleted or moved away, with the last commit that did. */
export const deletedFiles = memoize(({ git, tip }: History): ReadonlyMap<string, string> => {
  const recent = git.text(['rev-list', `--max-count=${RECENT_COMMITS}`, tip, '--']);
  const commits = recent.trimEnd().split('\n').reverse();
  const known = knownDeletions(git);
  const unread = commits.filter((commit) => !known.has(commit));
  const found = changedPaths(git, unread, ['--no-renames', '--diff-filter=D']);
  for (const commit of unread) known.set(commit, found.get(commit) ?? []);
  return new Map(commits.flatMap((commit) => known.get(commit)?.map((at) => [at, commit]) ?? []));
});

/** Which of the paths each revision holds, as a file or a folder. One git call answers most. */
export function presenceIn(
  { git }: History,
  asked: readonly (readonly [revision: string, path: string])[],
): (revision: string, path: string) => boolean {
  const nameOf = (revision: string, path: string): string => `${revision}:./${path}`;
  const crowded = [...groupBy(asked, ([revision]) => revision)].filter(
    ([, pairs]) => pairs.length > MAX_LOOKUPS,
  );
  const trees = new Map(crowded.map(([revision]) => [revision, pathsAt(git, revision)]));
  const names = unique(
    asked.filter(([revision]) => !trees.has(revision)).map((pair) => nameOf(...pair)),
  ).filter((name) => !name.includes('\n'));
  const input = names.map((name) => `${name}\n`).join('');
  const answers =
    input === '' ? [] : git.text(['cat-file', '--batch-check'], { input }).split('\n');
  const present = new Set(
    names.filter((_, index) => /^[0-9a-f]+ \w+ \d+$/.test(answers[index] ?? '')),
  );
  return (revision, path) => trees.get(revision)?.has(path) ?? present.has(nameOf(revision, path));
}

// A first commit's parent does not exist, and so holds nothing.
function pathsAt(git: Git, revision: string): Set<string> {
  const { stdout } = git.attempt(['ls-tree', '-r', '-t', '-z', '--name-only', revision]);
  return new Set(splitFields(stdout.toString('utf8')));
}

/**
 * The first commit after `base` that wrote each line, following renames. A line that no commit wrote
 * is left out. This does the work of `git blame` for many files at once.
 */
export function originsOf<Line extends WrittenLine>(
  history: History,
  lines: readonly Line[],
  base: string | null,
): Map<Line, string> {
  const origins = new Map<Line, string>();
  let pending = lines.map((line) => ({ line, path: line.path, text: line.text }));
  for (let hop = 0; hop <= MAX_RENAME_HOPS && pending.length > 0; hop++) {
    const writers = firstWriters(history, pending, base);
    const creators = [...writers.values()].filter(({ created }) => created);
    const renames = changedPaths(history.git, unique(creators.map(({ commit }) => commit)), [
      '-M',
      '--diff-filter=R',
    ]);
    pending = pending.flatMap((wanted) => {
      const writer = writers.get(wanted);
      if (!writer) return [];
      origins.set(wanted.line, writer.commit);
      // A rename lists its old path, then its new one.
      const moved = renames.get(writer.commit) ?? [];
      const path = moved.find((_, index) => index % 2 === 0 && moved[index + 1] === wanted.path);
      return path === undefined ? [] : [{ ...wanted, path }];
    });
  }
  return origins;
}

/** The branch that is checked out; undefined on a detached head. */
export function branchOf(git: Git): string | undefined {
  const result = git.attempt(['symbolic-ref', '--quiet', '--short', 'HEAD']);
  return result.ok ? result.stdout.toString('utf8').trim() : undefined;
}

interface Writer {
  readonly commit: string;
  /** The commit also created the file, so it may only have moved the line there. */
  readonly created: boolean;
}

function firstWriters(
  history: History,
  lines: readonly WrittenLine[],
  base: string | null,
): Map<WrittenLine, Writer> {
  const byPath = groupBy(lines, ({ path }) => path);
  const writers = new Map<WrittenLine, Writer>();
  let [commit, created, previous] = ['', false, ''];
  let wanted = new Map<string, WrittenLine[]>();
  // Newest first, so the oldest writer of a line is the one that stays.
  for (const row of patchesOf(history, [...byPath.keys()], base).split('\n')) {
    if (row.startsWith('commit ')) commit = row.slice('commit '.length);
    else if (row.startsWith('+++ b/') && previous.startsWith('--- ')) {
      created = previous === '--- /dev/null';
      wanted = groupBy(byPath.get(row.slice('+++ b/'.length).trimEnd()) ?? [], asciiOf);
    } else if (row.startsWith('+')) {
      const added = wanted.get(asciiOf({ text: row.slice(1) })) ?? [];
      for (const line of added) writers.set(line, { commit, created });
    }
    previous = row;
  }
  return writers;
}

// A patch shows a file's own bytes, whatever their encoding and line ends.
function asciiOf({ text }: Pick<WrittenLine, 'text'>): string {
  return text.replace(/[^!-~]+/g, '');
}

function patchesOf({ git, tip }: History, paths: readonly string[], base: string | null): string {
  const form = ['-p', '-U0', '--no-renames', '--no-ext-diff', '--no-textconv', '--text', '--root'];
  const names = ['--relative', '--src-prefix=a/', '--dst-prefix=b/', '--format=commit %H'];
  // With --remove-empty the walk ends at the commit that made the oldest file.
  const range = ['--remove-empty', tip, ...(base === null ? [] : [`^${base}`])];
  let patches = '';
  for (let start = 0; start < paths.length; start += PATHS_PER_CALL) {
    const pathspecs = paths.slice(start, start + PATHS_PER_CALL).map((path) => `:(literal)${path}`);
    // A partial clone may lack old contents; their lines then have no known origin.
    patches += git
      .attempt(['log', ...form, ...names, ...range, '--', ...pathspecs])
      .stdout.toString();
  }
  return patches;
}

function changedPaths(
  git: Git,
  commits: readonly string[],
  filter: readonly string[],
): Map<string, string[]> {
  const changed = new Map<string, string[]>();
  if (commits.length === 0) return changed;
  const { stdout } = git.attempt([...DIFF_TREE, ...filter], { input: `${commits.join('\n')}\n` });
  let [paths, pathsAhead]: [string[], number] = [[], 0];
  for (const field of stdout.toString('utf8').split('\0')) {
    if (pathsAhead > 0) {
      paths.push(field);
      pathsAhead--;
    } else if (/^[A-Z]/.test(field)) pathsAhead = field.startsWith('R') ? 2 : 1;
    else changed.set(field, (paths = []));
  }
  return changed;
}
