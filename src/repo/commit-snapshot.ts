import type { BlobStore } from './blob-store.js';
import type { Git } from './git.js';
import { type Entry, Snapshot, type Source } from './snapshot.js';
import type { TextSearch } from './text-search.js';

/** What all snapshots of one repository share. */
export interface Objects {
  readonly git: Git;
  readonly blobs: BlobStore;
  readonly search: TextSearch;
}

const KIND_BY_MODE: Readonly<Record<string, Entry['kind']>> = {
  '120000': 'link',
  '160000': 'submodule',
};

export function listTree(git: Git, commit: string): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  for (const field of git.fields(['ls-tree', '-r', '-z', commit])) {
    const tab = field.indexOf('\t');
    const id = field.slice(field.lastIndexOf(' ', tab) + 1, tab);
    entries.set(field.slice(tab + 1), { id, kind: KIND_BY_MODE[field.slice(0, 6)] ?? 'file' });
  }
  return entries;
}

export function commitSnapshot({ git, blobs, search }: Objects, commit: string): Snapshot {
  const entries = listTree(git, commit);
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
