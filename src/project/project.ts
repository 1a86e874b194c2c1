import { unique } from '../collections.js';
import { pathMatcher } from '../formats/globs.js';
import {
  featureFolderIn,
  isHandoffOutput,
  NWAVE_SETTINGS,
} from '../formats/handoff/handoff-files.js';
import { LimitExceeded, orLimit } from '../formats/limits.js';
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
  /** The folders that hold features: the configured one, and the one that nWave's setting names. */
  readonly featureRoots: readonly string[];

  constructor(
    revision: Revision,
    readonly config: Config,
    private readonly cache: ParseCache = new Map(),
    /** For the head of a change: the tree at its merge base. */
    readonly beforeChange: Snapshot | null = null,
  ) {
    this.snapshot = revision.snapshot;
    this.history = revision.history;
    const isListed = pathMatcher(config.exclude);
    this.isExcluded = (path) =>
      isListed(path) || isHandoffOutput(path, (handoff) => this.snapshot.has(handoff));
    this.files = this.snapshot.paths.filter((path) => !this.isExcluded(path));
    const moved = this.parse(NWAVE_SETTINGS, featureFolderIn) ?? config.folders.features;
    // The longer comes first, as one may lie inside the other.
    this.featureRoots = unique([moved, config.folders.features]).sort(
      (a, b) => b.length - a.length,
    );
  }

  /** Parses a file once for each content. The parser must be pure, and the same function each time. */
  parse<Value>(path: string, parser: Parser<Value>): Value | undefined {
    let results = this.cache.get(parser);
    if (!results) this.cache.set(parser, (results = new Map<string, unknown>()));
    const key = `${this.snapshot.idOf(path) ?? ''}:${path}`;
    if (!results.has(key)) {
      const text = this.snapshot.read(path);
      if (text === undefined) return undefined;
      results.set(
        key,
        orLimit(() => parser(text, path)),
      );
    }
    return this.unlessTooLarge(path, results.get(key) as Value | LimitExceeded);
  }

  /** A parser's result. A file that was past its limits is recorded as unreadable instead. */
  unlessTooLarge<Value>(path: string, result: Value | LimitExceeded): Value | undefined {
    if (!(result instanceof LimitExceeded)) return result;
    this.snapshot.problems.set(path, result.message);
    return undefined;
  }
}
