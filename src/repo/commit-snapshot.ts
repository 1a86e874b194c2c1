import type { BlobStore } from './blob-store.js';
import { type Git, gitFailure, splitFields } from './git.js';
import { type Entry, Snapshot, type Source } from './snapshot.js';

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

/** The files in which git finds the text: in a commit, or with none in the work tree. */
export function grepFiles(
  git: Git,
  text: string,
  commit: string | null,
  pathspecs: readonly string[],
): string[] {
  const tree = commit === null ? [] : [commit];
  const options = ['-l', '-z', '-I', '-F', '--threads=1', '--no-recurse-submodules'];
  const args = ['grep', ...options, '-e', text, ...tree, '--', '.', ...pathspecs];
  const result = git.attempt(args);
  // Status 1 means no match.
  if (!result.ok && result.status !== 1) throw gitFailure(args, result);
  const paths = splitFields(result.stdout.toString('utf8'));
  return commit === null ? paths : paths.map((path) => path.slice(commit.length + 1));
}

export function commitSnapshot(git: Git, blobs: BlobStore, commit: string): Snapshot {
  const source: Source = {
    read: (_path, entry) => blobs.get(entry.id),
    isReady: (entry) => blobs.has(entry.id),
    prepare: (entries) => {
      blobs.load(entries.map((entry) => entry.id));
    },
    candidates: (text, pathspecs) => grepFiles(git, text, commit, pathspecs),
  };
  return new Snapshot(commit, listTree(git, commit), source);
}
