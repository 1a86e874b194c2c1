import { memoize } from '../../collections.js';
import {
  type Checklist,
  parseChecklists,
  parseDescription,
} from '../../formats/documents/checklist.js';
import { LimitExceeded, orLimit } from '../../formats/limits.js';
import { type Feature, featureIdAt } from '../features/features.js';
import { isDelta, waveAt, waveFolderOf } from '../features/waves.js';
import type { Context } from '../view.js';

export interface Recorded extends Checklist {
  /** Null for the pull request's description. */
  readonly path: string | null;
}

/** The documents that a wave writes, as against slices, research and other notes. */
export function waveDocumentsOf(feature: Feature): string[] {
  const isAtTop = (path: string): boolean => !path.includes('/', feature.folder.length + 1);
  return feature.files.filter(
    (path) =>
      path.endsWith('.md') && (isDelta(path) || isAtTop(path) || waveFolderOf(feature, path)),
  );
}

/** The documents that may hold DISTILL's own record. */
export function distillDocumentsOf(feature: Feature): string[] {
  return waveDocumentsOf(feature).filter(
    (path) => isDelta(path) || (waveFolderOf(feature, path) ?? 'distill') === 'distill',
  );
}

export function checklistsIn(
  feature: Feature,
  paths: readonly string[],
): (Recorded & { path: string })[] {
  return paths.flatMap((path) =>
    (feature.project.parse(path, parseChecklists) ?? []).map((checklist) => ({
      ...checklist,
      path,
    })),
  );
}

export const describedChecklists = memoize(({ evidence }: Context): readonly Recorded[] => {
  const read = orLimit(() => parseDescription(evidence.description));
  return read instanceof LimitExceeded
    ? []
    : read.map((checklist) => ({ ...checklist, path: null }));
});

export const committedDistillChecklists = memoize((feature: Feature): readonly Recorded[] => {
  const own = checklistsIn(feature, distillDocumentsOf(feature)).filter(
    (checklist) => waveAt(feature, checklist) === 'distill',
  );
  return own.some(({ isWhole }) => isWhole) ? own : [];
});

/** What DISTILL recorded for a feature: in its documents, or in the pull request that is about it. */
export function distillChecklistsOf(context: Context, feature: Feature): Recorded[] {
  const isAboutIt = ({ mentions }: Recorded): boolean => {
    const ids = mentions.flatMap((name) => featureIdAt(context.project, name) ?? []);
    return ids.includes(feature.id) || (ids.length === 0 && context.features.length === 1);
  };
  const described = describedChecklists(context);
  return [...committedDistillChecklists(feature), ...(described.some(isAboutIt) ? described : [])];
}
