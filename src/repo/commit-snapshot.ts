import type { BlobStore } from './blob-store.js';
import type { Git } from './git.js';
import { Snapshot, type Source } from './snapshot.js';
import type { TextSearch } from './text-search.js';
import type { TreeStore } from './tree-store.js';

/** What all snapshots of one repository share. */
export interface Objects {
  readonly git: Git;
  readonly trees: TreeStore;
  readonly blobs: BlobStore;
  readonly search: TextSearch;
}

export function commitSnapshot({ trees, blobs, search }: Objects, commit: string): Snapshot {
  const entries = trees.entriesOf(commit);
  const source: Source = {
    read: (_path, entry) => blobs.get(entry.id),
    isReady: (entry) => blobs.has(entry.id),
    prepare: (wanted) => {
      blobs.load(wanted.map((entry) => entry.id));
    },
    candidates: (texts, exceptEndings) => search.candidates(texts, exceptEndings, commit, entries),
  };
  return new Snapshot(commit, entries, source);
}
