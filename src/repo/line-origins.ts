import { groupBy, unique } from '../collections.js';
import { idsOf, mayEdit } from './commit-edits.js';
import { asLines, literally } from './git.js';
import type { Commit, History } from './history.js';
import { renamesBy } from './tree-edits.js';

export interface WrittenLine {
  readonly path: string;
  readonly text: string;
}

interface Writer {
  readonly commit: string;
  /** The commit also created the file, so it may only have moved the line there. */
  readonly created: boolean;
}

const MAX_RENAME_HOPS = 3;
const PATHS_PER_CALL = 200;
const PATCHES = [
  ...['diff-tree', '--stdin', '--root', '-p', '-U0', '--format=commit %H', '--relative'],
  ...[
    '--no-renames',
    '--no-ext-diff',
    '--no-textconv',
    '--text',
    '--src-prefix=a/',
    '--dst-prefix=b/',
  ],
];

/**
 * The first or the last of the commits to write each line, following renames. A line that none wrote is left out.
 * This does the work of `git blame` for many files at once.
 */
export function writersOf<Line extends WrittenLine>(
  history: History,
  commits: readonly Commit[],
  lines: readonly Line[],
  which: 'first' | 'last',
): Map<Line, string> {
  const origins = new Map<Line, string>();
  let pending = lines.map((line) => ({ line, path: line.path, text: line.text }));
  for (let hop = 0; hop <= MAX_RENAME_HOPS && pending.length > 0; hop++) {
    const paths = unique(pending.map(({ path }) => path));
    const writers = writersIn(patchesOf(history, commits, paths), pending, which);
    const creators = [...writers.values()].filter(({ created }) => created);
    const renames = renamesBy(history.git, unique(creators.map(({ commit }) => commit)));
    pending = pending.flatMap((wanted) => {
      const writer = writers.get(wanted);
      if (!writer) return [];
      origins.set(wanted.line, writer.commit);
      const path = renames.get(writer.commit)?.get(wanted.path);
      return path === undefined ? [] : [{ ...wanted, path }];
    });
  }
  return origins;
}

/** Newest first, and one character for each byte. */
function patchesOf(history: History, commits: readonly Commit[], paths: readonly string[]): string {
  const input = asLines(idsOf(mayEdit(history, commits, paths)));
  let patches = '';
  for (let start = 0; start < paths.length; start += PATHS_PER_CALL) {
    const pathspecs = literally(paths.slice(start, start + PATHS_PER_CALL));
    // A partial clone may lack old contents; their lines then have no known origin.
    const { stdout } = history.git.attempt([...PATCHES, '--', ...pathspecs], { input });
    patches += stdout.toString('latin1');
  }
  return patches;
}

function writersIn(
  patches: string,
  lines: readonly WrittenLine[],
  which: 'first' | 'last',
): Map<WrittenLine, Writer> {
  const byPath = groupBy(lines, ({ path }) => Buffer.from(path).toString('latin1'));
  const writers = new Map<WrittenLine, Writer>();
  const createdLater = new Set<string>();
  let [commit, created, previous] = ['', false, ''];
  let wanted = new Map<string, WrittenLine[]>();
  for (const row of patches.split('\n')) {
    if (row.startsWith('commit ')) commit = row.slice('commit '.length);
    else if (row.startsWith('+++ b/') && previous.startsWith('--- ')) {
      created = previous === '--- /dev/null';
      // Git closes a name that holds a space with a tab.
      const path = row.slice('+++ b/'.length).replace(/\t$/, '');
      const open = (byPath.get(path) ?? []).filter(
        // What an earlier file of this name said, before it was deleted, is not this line's past.
        (line) => !createdLater.has(path) || !writers.has(line),
      );
      if (created) createdLater.add(path);
      wanted = groupBy(open, ({ text }) => asciiOf(text));
    } else if (row.startsWith('+')) {
      // The oldest writer of a line comes last.
      for (const line of wanted.get(asciiOf(row.slice(1))) ?? [])
        if (which === 'first' || !writers.has(line)) writers.set(line, { commit, created });
    }
    previous = row;
  }
  return writers;
}

// A patch shows a file's own bytes, whatever their encoding and line ends.
function asciiOf(text: string): string {
  return text.replace(/[^!-~]+/g, '');
}
