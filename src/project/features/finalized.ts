import { memoize } from '../../collections.js';
import type { Change } from '../change.js';
import type { Project } from '../project.js';
import { comparableName, type Feature } from './features.js';

const DATE = /^\d{4}-?\d\d-?\d\d-|-\d{4}-\d\d-\d\d$/;
const DECORATION = /^evolution-|-evolution$/;

const recordsByName = memoize((project: Project): ReadonlyMap<string, string> => {
  const folder = project.config.folders.evolution;
  const records = new Map<string, string>();
  for (const path of project.snapshot.under(folder)) {
    for (const part of path.slice(folder.length + 1).split('/')) {
      const name = comparableName(part).replace(/\.md$/, '');
      const undated = name.replace(DATE, '');
      for (const key of [name, undated, undated.replace(DECORATION, '').replace(DATE, '')])
        if (!records.has(key)) records.set(key, path);
    }
  }
  return records;
});

/** The evolution document named after a feature, whose folder may be gone. One of a slice is none. */
export function evolutionRecordOf(project: Project, featureId: string): string | undefined {
  return recordsByName(project).get(comparableName(featureId));
}

/** Whether a change writes a feature's evolution document. */
export function isFinalizedBy({ base, head }: Change, featureId: string): boolean {
  return (
    evolutionRecordOf(head, featureId) !== undefined &&
    evolutionRecordOf(base, featureId) === undefined
  );
}

export function isFinalized(feature: Feature): boolean {
  return evolutionRecordOf(feature.project, feature.id) !== undefined;
}
