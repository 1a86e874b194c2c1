import { readdirSync, type Stats } from 'node:fs';
import { join } from 'node:path';
import { memoize } from '../collections.js';
import type { Objects } from './commit-snapshot.js';
import { type Content, diskReader, entryAt } from './content.js';
import { type Entry, Snapshot, type Source } from './snapshot.js';

const ON_DISK = 'disk:';

// Without git there is no ignore list, so the usual homes of foreign files are left out.
const UNLISTED_FOLDERS = new Set(['.git', 'node_modules', '.venv', 'venv', '__pycache__']);

/** HEAD's files, overlaid with all that is edited, staged or untracked and not ignored. */
export function workTreeSnapshot(
  { git, trees, blobs, search }: Objects,
  headCommit: string | null,
  prefix: string,
): Snapshot {
  const entries = new Map(headCommit === null ? [] : trees.entriesOf(headCommit));
  const status = ['status', '--porcelain', '-z', '-uall', '--no-renames', '--ignore-submodules'];
  // Porcelain paths start at the top of the repository, whatever the current folder.
  const dirty = git.fields([...status, '--', '.']).map((field) => field.slice(3 + prefix.length));
  for (const path of dirty) {
    const entry = diskEntry(path, entryAt(join(git.dir, path)));
    if (entry) entries.set(path, entry);
    else entries.delete(path);
  }
  const readFile = diskReader(git.dir);
  const readOnce = entryReader(readFile);
  const source: Source = {
    read: (path, entry) => {
      if (entry.id.startsWith(ON_DISK)) return readOnce(path, entry);
      if (!blobs.has(entry.id)) {
        const content = readFile(path);
        // A sparse checkout leaves clean files off the disk, but git still has them.
        if ('text' in content) blobs.remember(entry.id, content);
      }
      return blobs.get(entry.id);
    },
    isReady: () => true,
    prepare: () => undefined,
    candidates: (texts, exceptEndings) =>
      search.candidates(texts, exceptEndings, null, entries, dirty),
  };
  return new Snapshot(null, entries, source);
}

/** The files of a folder that is no git repository. */
export function folderSnapshot(root: string): Snapshot {
  const entries = new Map<string, Entry>();
  const folders = [''];
  for (const folder of folders) {
    for (const child of readdirSync(join(root, folder), { withFileTypes: true })) {
      const path = folder + child.name;
      const entry = diskEntry(path, child);
      if (entry) entries.set(path, entry);
      else if (child.isDirectory() && !UNLISTED_FOLDERS.has(child.name)) folders.push(`${path}/`);
    }
  }
  return new Snapshot(null, entries, {
    read: entryReader(diskReader(root)),
    isReady: () => true,
    prepare: () => undefined,
  });
}

function entryReader(readFile: (path: string) => Content): (path: string, entry: Entry) => Content {
  const read = memoize((entry: Entry) => readFile(entry.id.slice(ON_DISK.length)));
  return (_path, entry) => read(entry);
}

function diskEntry(
  path: string,
  stats: Pick<Stats, 'isFile' | 'isSymbolicLink'> | undefined,
): Entry | undefined {
  if (stats?.isSymbolicLink()) return { id: ON_DISK + path, kind: 'link' };
  return stats?.isFile() ? { id: ON_DISK + path, kind: 'file' } : undefined;
}
