import type { Finding } from '../checks/rule.js';
import { compareText, groupBy } from '../collections.js';
import { InputError } from '../errors.js';
import type { Commit } from '../repo/history.js';
import { runGate } from './gate.js';
import type { Host } from './host.js';
import type { GateOptions } from './options.js';
import { type OpenFolder, openFolder } from './workspace.js';

export interface ReplayedChange {
  readonly commit: string;
  readonly subject: string;
  readonly verdict: 'pass' | 'fail' | 'could not run';
  /** Why the gate could not run. */
  readonly reason?: string;
  /** Those that block, and the new ones without a waiver. */
  readonly findings: readonly Finding[];
}

export interface RuleTally {
  readonly rule: string;
  /** How many changes the rule blocked. */
  readonly blocked: number;
  readonly errors: number;
  readonly warnings: number;
  readonly notices: number;
}

export interface Replay {
  readonly schemaVersion: 1;
  readonly rules: readonly RuleTally[];
  /** Oldest first. */
  readonly changes: readonly ReplayedChange[];
}

// The caches grow with every version of every file, so they are dropped now and then.
const CHANGES_PER_CACHE = 50;

/** Judges each of the last first-parent commits against its parent, as the push that it was. */
export async function replay(options: GateOptions, last: number, host: Host): Promise<Replay> {
  let folder = openFolder(options.dir, host.gitSettings);
  const { repository } = folder;
  if (!repository)
    throw new InputError(`replay needs a git repository, and ${options.dir} is none`);
  const history = repository.historyOf(repository.resolve(options.head ?? 'HEAD'));
  const commits = history.log(['--first-parent', '--min-parents=1', `--max-count=${last}`]);
  if (commits.length === 0 && repository.shallow)
    throw new InputError(
      'this shallow clone has no commit with a parent: run git fetch --unshallow',
    );
  const changes: ReplayedChange[] = [];
  for (const commit of commits.reverse()) {
    changes.push(await judgeCommit(commit, options, host, folder));
    if (changes.length % CHANGES_PER_CACHE === 0)
      folder = openFolder(options.dir, host.gitSettings);
  }
  return { schemaVersion: 1, rules: tally(changes), changes };
}

async function judgeCommit(
  { id, parents, subject }: Commit,
  options: GateOptions,
  host: Host,
  folder: OpenFolder,
): Promise<ReplayedChange> {
  try {
    const range = { base: parents[0] ?? null, head: id, pushed: true };
    const { verdict, findings } = await runGate({ ...options, ...range }, host, folder);
    const brought = findings.filter(
      (finding) => finding.blocking || (finding.new && finding.waived === undefined),
    );
    return { commit: id, subject, verdict, findings: brought };
  } catch (error) {
    // One commit with a broken configuration should not hide what the others say.
    if (!(error instanceof InputError)) throw error;
    return { commit: id, subject, verdict: 'could not run', reason: error.message, findings: [] };
  }
}

function tally(changes: readonly ReplayedChange[]): RuleTally[] {
  const all = changes.flatMap(({ commit, findings }) =>
    findings.map((finding) => ({ ...finding, change: commit })),
  );
  return [...groupBy(all, ({ rule }) => rule)]
    .map(([rule, findings]) => {
      const at = (level: Finding['severity']): number =>
        findings.filter(({ severity }) => severity === level).length;
      const blocked = new Set(
        findings.filter(({ blocking }) => blocking).map(({ change }) => change),
      ).size;
      return { rule, blocked, errors: at('error'), warnings: at('warning'), notices: at('notice') };
    })
    .sort(
      (left, right) =>
        right.blocked - left.blocked ||
        right.warnings - left.warnings ||
        compareText(left.rule, right.rule),
    );
}
