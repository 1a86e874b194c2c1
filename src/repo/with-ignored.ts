import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { readFromDisk } from './content.js';
import { Snapshot } from './snapshot.js';
import { folderSnapshot } from './work-tree-snapshot.js';

/** A work tree, with what git ignores in some folders and files. Teams often ignore their logs. */
export function withIgnored(
  root: string,
  tree: Snapshot,
  { folder, files }: { readonly folder: string; readonly files: readonly string[] },
): Snapshot {
  const inFolder = existsSync(join(root, folder)) ? folderSnapshot(join(root, folder)).paths : [];
  const entries = new Map(tree.entries);
  for (const path of [...inFolder.map((inner) => `${folder}/${inner}`), ...files]) {
    if (!tree.has(path) && existsSync(join(root, path)))
      entries.set(path, { id: `ignored:${path}`, kind: 'file' });
  }
  return new Snapshot(null, entries, {
    read: (path) => readFromDisk(root, path),
    isReady: () => true,
    prepare: () => undefined,
  });
}
