import { type GateOptions, readGateOptions } from '../../gate/options.js';
import type { OpenFolder } from '../../gate/workspace.js';
import { splitFields } from '../../repo/git.js';

/** A hook takes the flags of `check` from git's own settings, which no commit can change. */
export function hookOptions(
  { root, repository }: OpenFolder,
  base: string | null,
  head: string | null = null,
): GateOptions {
  const listed = repository?.git.attempt(['config', '-z', '--get-regexp', '^wavegate\\.']);
  const settings = splitFields(listed?.stdout.toString('utf8') ?? '').map((entry) =>
    entry.split(/\n(.*)/s),
  );
  const given = (name: string): string[] =>
    settings.filter(([key]) => key === `wavegate.${name}`).map(([, value = 'true']) => value);
  return { ...readGateOptions(root, given), base, head };
}

/** Tests and the judge take time, and tests need the files on disk. */
export function withoutEvidence(options: GateOptions): GateOptions {
  return {
    ...options,
    testCommand: null,
    testReports: [],
    baseReports: [],
    proveRed: false,
    judge: null,
  };
}
