import { pathMatcher } from '../formats/globs.js';
import { LimitExceeded } from '../formats/limits.js';
import type { Config } from '../formats/settings/config-schema.js';
import type { History } from '../repo/history.js';
import type { Revision } from '../repo/range.js';
import type { Snapshot } from '../repo/snapshot.js';

export type Parser<Value> = (text: string, path: string) => Value;

/** Parsed files by parser, then by path and content. Head and base share one. */
export type ParseCache = Map<Parser<unknown>, Map<string, unknown>>;

/** One tree under one configuration: the root of everything that the checks read. */
export class Project {
  readonly snapshot: Snapshot;
  readonly history: History | null;
  /** The files that checks judge. To ask whether a file exists at all, use the snapshot. */
  readonly files: readonly string[];
  readonly isExcluded: (path: string) => boolean;

  constructor(
    revision: Revision,
    readonly config: Config,
    private readonly cache: ParseCache = new Map(),
  ) {
    this.snapshot = revision.snapshot;
    this.history = revision.history;
    this.isExcluded = pathMatcher(config.exclude);
    this.files = this.snapshot.paths.filter((path) => !this.isExcluded(path));
  }

  /** Parses a file once for each content. The parser must be pure, and the same function each time. */
  parse<Value>(path: string, parser: Parser<Value>): Value | undefined {
    const id = this.snapshot.idOf(path);
    const results = this.cache.get(parser) ?? new Map<string, unknown>();
    this.cache.set(parser, results);
    const key = `${id ?? ''}:${path}`;
    if (!results.has(key)) {
      const text = this.snapshot.read(path);
      if (text === undefined) return undefined;
      try {
        results.set(key, parser(text, path));
      } catch (error) {
        if (!(error instanceof LimitExceeded)) throw error;
        results.set(key, error);
      }
    }
    const result = results.get(key);
    if (!(result instanceof LimitExceeded)) return result as Value;
    this.snapshot.problems.set(path, result.message);
    return undefined;
  }
}
