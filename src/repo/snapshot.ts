import { posix } from 'node:path';
import type { Content } from './content.js';

export interface Entry {
  /** Equal ids mean equal content. It is git's object id wherever git has the content. */
  readonly id: string;
  readonly kind: 'file' | 'link' | 'submodule';
}

/** Where a snapshot's bytes come from. */
export interface Source {
  read(path: string, entry: Entry): Content;
  /** Whether `read` would answer without starting a process. */
  isReady(entry: Entry): boolean;
  prepare(entries: readonly Entry[]): void;
  /** Files that may hold any of the texts, when there is a faster way to tell than reading them all. */
  candidates?(texts: readonly string[], exceptEndings: readonly string[]): Iterable<string>;
}

const MAX_LINK_HOPS = 8;
const READ_AHEAD_FILES = 64;

/** The files of the work tree or of one commit. Paths are relative to the checked folder. */
export class Snapshot {
  readonly paths: readonly string[];
  /** Why each file that was asked for could not be read. */
  readonly problems = new Map<string, string>();

  constructor(
    /** Null for the work tree. */
    readonly commit: string | null,
    readonly entries: ReadonlyMap<string, Entry>,
    private readonly source: Source,
  ) {
    this.paths = [...entries.keys()].sort();
  }

  has(path: string): boolean {
    return this.entries.has(path);
  }

  hasFolder(folder: string): boolean {
    return this.paths[this.firstAtOrAfter(`${folder}/`)]?.startsWith(`${folder}/`) ?? false;
  }

  /** Every file below a folder, at any depth. */
  under(folder: string): readonly string[] {
    // "0" follows "/" in code order, so it ends the range.
    return this.paths.slice(this.firstAtOrAfter(`${folder}/`), this.firstAtOrAfter(`${folder}0`));
  }

  /** Identifies what `read` returns, so that equal files are parsed once. */
  idOf(path: string): string | undefined {
    const entry = this.entries.get(path);
    return entry?.kind === 'link' ? this.followLinks(path)?.entry.id : entry?.id;
  }

  /** The file's text. A file that is there but unreadable is also recorded in `problems`. */
  read(path: string): string | undefined {
    const content = this.contentAt(path);
    if (content && 'problem' in content) this.problems.set(path, content.problem);
    return content && 'text' in content ? content.text : undefined;
  }

  /** Like `read`, for a file that may well be binary or huge without anything being wrong. */
  peek(path: string): string | undefined {
    const content = this.contentAt(path);
    return content && 'text' in content ? content.text : undefined;
  }

  /** Why a file that is there cannot be read. */
  problemOf(path: string): string | undefined {
    const content = this.contentAt(path);
    return content && 'problem' in content ? content.problem : undefined;
  }

  /** Only a hint: fetches files that are about to be read in one batch. */
  preload(paths: Iterable<string>): void {
    const entries = [...paths].flatMap((path) => this.entries.get(path) ?? []);
    this.source.prepare(entries.filter((entry) => entry.kind !== 'submodule'));
  }

  /** The files that hold this ASCII text, or any of these, leaving out the given endings, such as ".md". */
  search(sought: string | readonly string[], exceptEndings: readonly string[] = []): string[] {
    const texts = [sought].flat();
    if (texts.length === 0) return [];
    const candidates = [...new Set(this.source.candidates?.(texts, exceptEndings) ?? this.paths)];
    const files = candidates.filter(
      (path) =>
        this.entries.get(path)?.kind === 'file' &&
        !exceptEndings.some((ending) => path.endsWith(ending)),
    );
    this.preload(files);
    return files.filter((path) => texts.some((text) => this.peek(path)?.includes(text))).sort();
  }

  private contentAt(path: string): Content | undefined {
    const kind = this.entries.get(path)?.kind;
    if (kind === undefined || kind === 'submodule') return undefined;
    const target = this.followLinks(path);
    if (!target) return { problem: 'it is a link that leads to no file inside the repository' };
    if (!this.source.isReady(target.entry)) this.readAhead(target.path);
    return this.source.read(target.path, target.entry);
  }

  // Links resolve against this snapshot's own list, so they cannot leave the repository.
  private followLinks(start: string): { path: string; entry: Entry } | undefined {
    let path = start;
    for (let hop = 0; hop < MAX_LINK_HOPS; hop++) {
      const entry = this.entries.get(path);
      if (entry?.kind !== 'link') return entry?.kind === 'file' ? { path, entry } : undefined;
      const target = this.source.read(path, entry);
      if (!('text' in target) || posix.isAbsolute(target.text)) return undefined;
      path = posix.join(posix.dirname(path), target.text);
    }
    return undefined;
  }

  // Files of one type in one folder are mostly read together, so one miss fetches its siblings.
  private readAhead(path: string): void {
    const folder = posix.dirname(path);
    const ending = posix.extname(path);
    const siblings = folder === '.' ? [] : this.under(folder);
    const alike = siblings.filter((sibling) => ending !== '' && sibling.endsWith(ending));
    this.preload([path, ...alike.filter((next) => next > path).slice(0, READ_AHEAD_FILES)]);
  }

  private firstAtOrAfter(prefix: string): number {
    let [low, high] = [0, this.paths.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.paths[middle] ?? '') < prefix) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
