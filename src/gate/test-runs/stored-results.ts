import { createHash } from 'node:crypto';
import * as v from 'valibot';
import { tryJson } from '../../formats/reports/json/json-values.js';
import {
  CAUSES,
  type ClassifiedTest,
  TEST_CLASSES,
} from '../../project/results/classified-test.js';
import type { Store } from '../../run/store.js';
import type { Host } from '../host.js';
import type { GateOptions } from '../options.js';
import { storeFor } from '../stores.js';
import type { Workspace } from '../workspace.js';

/** Raise it when the form changes, or when the same report would be named or classified otherwise. */
const VERSION = 1;

const storedTest = v.object({
  name: v.string(),
  class: v.picklist(TEST_CLASSES),
  cause: v.nullable(v.picklist(CAUSES)),
  path: v.nullable(v.string()),
  line: v.nullable(v.number()),
  headline: v.optional(v.string()),
  file: v.optional(v.string()),
  group: v.optional(v.picklist(['file', 'run', 'unnamed'])),
});

const storedResults = v.object({
  version: v.literal(VERSION),
  commit: v.string(),
  reports: v.array(v.string()),
  isFromCopy: v.boolean(),
  tests: v.pipe(v.array(storedTest), v.minLength(1)),
});

export interface StoredResults {
  readonly tests: readonly ClassifiedTest[];
  readonly isFromCopy: boolean;
  readonly isRecent: boolean;
  readonly hasOtherReports: boolean;
}

/** The results of earlier runs, by commit, for this folder and command. */
export class ResultStore {
  private readonly store: Store | undefined;
  private readonly identity: string;

  constructor(
    workspace: Workspace,
    private readonly options: GateOptions,
    host: Host,
  ) {
    const { repository, view } = workspace;
    this.store = storeFor('results', workspace, options, host);
    const { testCommand, setupCommand, testReports } = options;
    // Without a command, the names of reports change with the number of shards.
    const run = testCommand === null ? null : [testCommand, setupCommand, testReports];
    const place = [repository?.prefix, process.platform, process.arch];
    this.identity = JSON.stringify([VERSION, place, run, view.project.config.tests]);
  }

  get isOn(): boolean {
    return this.store !== undefined;
  }

  async load(commit: string): Promise<StoredResults | undefined> {
    const stored = await this.store?.load(this.keyOf(commit));
    if (!stored) return undefined;
    const { success, output } = v.safeParse(storedResults, tryJson(stored.text));
    if (!success || output.commit !== commit) {
      this.store?.drop(this.keyOf(commit));
      return undefined;
    }
    const { tests, isFromCopy, reports } = output;
    const hasOtherReports = reports.join('\n') !== this.options.testReports.join('\n');
    return { tests, isFromCopy, isRecent: stored.isRecent, hasOtherReports };
  }

  async save(commit: string, tests: readonly ClassifiedTest[], isFromCopy: boolean): Promise<void> {
    const reports = this.options.testReports;
    const results = { version: VERSION, commit, reports, isFromCopy, tests };
    await this.store?.save(this.keyOf(commit), JSON.stringify(results));
  }

  private keyOf(commit: string): string {
    return `${commit}-${createHash('sha256').update(this.identity).digest('hex').slice(0, 16)}`;
  }
}
