import { posix } from 'node:path';
import { memoize, unique } from '../../collections.js';
import { type ChecklistEntry, parseChecklists } from '../../formats/documents/checklist.js';
import { isConcrete } from '../../formats/path-names.js';
import type { Change } from '../change.js';
import type { Feature } from '../features/features.js';
import { WAVES } from '../features/waves.js';
import type { Context } from '../view.js';
import { pathFrom } from './named-paths.js';
import { checklistsIn, describedChecklists, waveDocumentsOf } from './recorded.js';

/** What one line of a checklist says of one concrete path. */
export interface FileClaim {
  readonly entry: ChecklistEntry;
  readonly name: string;
  /** Null for the pull request's description. */
  readonly document: string | null;
  readonly feature: Feature | undefined;
}

/** The claims to judge: all of them in an audit, or else those that the change adds. */
export const claimsOf = memoize((context: Context): readonly FileClaim[] => {
  const { features, change } = context;
  const committed = features.flatMap((feature) => {
    const documents = waveDocumentsOf(feature).filter((path) => change?.paths.has(path) ?? true);
    return checklistsIn(feature, documents).flatMap(({ path, entries }) =>
      entries.flatMap((entry) => claimsIn(entry, path, feature)),
    );
  });
  const soleFeature = features.length === 1 ? features[0] : undefined;
  const described = describedChecklists(context).flatMap(({ entries }) =>
    entries.flatMap((entry) => claimsIn(entry, null, soleFeature)),
  );
  return [...(change ? addedBy(change, committed) : committed), ...described];
});

export function startsAtWave(name: string): boolean {
  return WAVES.some((wave) => name.startsWith(`${wave}/`));
}

/** The paths that a name may mean: from the repository's top, the feature's folder or the document's. */
export function readingsOf({ name, document, feature }: FileClaim): string[] {
  const folders = ['.', feature?.folder, document === null ? undefined : posix.dirname(document)];
  return unique(
    folders.flatMap((folder) => (folder === undefined ? [] : (pathFrom(folder, name) ?? []))),
  );
}

/** Where a finding about the claim points, and how its message names the checklist. */
function claimsIn(
  entry: ChecklistEntry,
  document: string | null,
  feature: Feature | undefined,
): FileClaim[] {
  return entry.names.filter(isConcrete).map((name) => ({ entry, name, document, feature }));
}

// A line that was only moved, reworded or rewritten for a renamed feature is not a new claim.
function addedBy(change: Change, claims: readonly FileClaim[]): FileClaim[] {
  if (claims.length === 0) return [];
  const { base } = change;
  const root = `${base.config.folders.features}/`;
  const keyOf = ({ claim }: ChecklistEntry, name: string): string =>
    `${claim} ${name.startsWith(root) ? name.slice(name.indexOf('/', root.length) + 1) : name}`;
  const before = change.files
    .flatMap((file) =>
      file.before?.startsWith(root) && file.before.endsWith('.md') ? [file.before] : [],
    )
    .flatMap((path) => base.parse(path, parseChecklists) ?? [])
    .flatMap(({ entries }) => entries);
  const texts = new Set(before.map(({ text }) => text.trim()));
  const spare = new Map<string, number>();
  for (const entry of before) {
    for (const name of entry.names)
      spare.set(keyOf(entry, name), (spare.get(keyOf(entry, name)) ?? 0) + 1);
  }
  const isExcused = ({ entry, name }: FileClaim): boolean => {
    const left = spare.get(keyOf(entry, name)) ?? 0;
    spare.set(keyOf(entry, name), left - 1);
    return left > 0;
  };
  // Unchanged lines take their places first, so that the claim left over is the one that is new.
  const unchanged = claims.filter(({ entry }) => texts.has(entry.text.trim()));
  const others = claims.filter(({ entry }) => !texts.has(entry.text.trim()));
  return [...unchanged, ...others].filter((claim) => !isExcused(claim));
}
