import type { Git } from './git.js';
import type { Entry } from './snapshot.js';
import { parseEdits, RAW_DIFF } from './tree-edits.js';

const KIND_BY_MODE: Readonly<Record<string, Entry['kind']>> = {
  '120000': 'link',
  '160000': 'submodule',
};

/** Lists the files of commits. After the first, git is only asked how a commit differs. */
export class TreeStore {
  private last: { commit: string; entries: ReadonlyMap<string, Entry> } | undefined;

  constructor(private readonly git: Git) {}

  entriesOf(commit: string): ReadonlyMap<string, Entry> {
    if (this.last?.commit === commit) return this.last.entries;
    const entries = this.last
      ? this.edited(this.last.entries, this.last.commit, commit)
      : this.listed(commit);
    this.last = { commit, entries };
    return entries;
  }

  private listed(commit: string): Map<string, Entry> {
    const entries = new Map<string, Entry>();
    for (const field of this.git.fields(['ls-tree', '-r', '-z', commit])) {
      const tab = field.indexOf('\t');
      const id = field.slice(field.lastIndexOf(' ', tab) + 1, tab);
      const kind = kindOf(field.slice(0, 6));
      entries.set(field.slice(tab + 1), { id, kind });
    }
    return entries;
  }

  private edited(known: ReadonlyMap<string, Entry>, from: string, to: string): Map<string, Entry> {
    const entries = new Map(known);
    const output = this.git.bytes([...RAW_DIFF, '--ignore-submodules=none', from, to, '--']);
    for (const { path, afterId, mode } of parseEdits(output).get('') ?? []) {
      if (afterId === null) entries.delete(path);
      else entries.set(path, { id: afterId, kind: kindOf(mode) });
    }
    return entries;
  }
}

function kindOf(mode: string): Entry['kind'] {
  return KIND_BY_MODE[mode] ?? 'file';
}
