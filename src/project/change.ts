import type { ChangedFile } from '../repo/changed-files.js';
import type { Commit } from '../repo/history.js';
import type { Project } from './project.js';

/** What lies between the merge base and the head. */
export class Change {
  /** Every path that was added, edited, deleted or renamed, under its old and its new name. */
  readonly paths: ReadonlySet<string>;
  private readonly origins = new Map<string, string | null>();
  private readonly destinations = new Map<string, string | null>();

  constructor(
    readonly base: Project,
    readonly head: Project,
    readonly files: readonly ChangedFile[],
    /** Newest first. */
    readonly commits: readonly Commit[],
  ) {
    for (const { before, after } of files) {
      if (after !== null) this.origins.set(after, before);
      if (before !== null) this.destinations.set(before, after);
    }
    this.paths = new Set([...this.origins.keys(), ...this.destinations.keys()]);
  }

  /** Where a file of the head was in the base; null if the change adds it. */
  pathBefore(path: string): string | null {
    return this.origins.has(path) ? (this.origins.get(path) ?? null) : path;
  }

  /** Where a file of the base is in the head; null if the change deletes it. */
  pathAfter(path: string): string | null {
    return this.destinations.has(path) ? (this.destinations.get(path) ?? null) : path;
  }
}
