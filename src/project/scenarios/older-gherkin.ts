import { memoize } from '../../collections.js';
import { type Feature, featureIdAt } from '../features/features.js';
import { WAVES, wavesOf } from '../features/waves.js';
import type { Project } from '../project.js';

// A team that adopts the method may have had Gherkin for years, and none of it shows a DISTILL.

/** What the repository had before its first feature. A feature in DISTILL with no other keeps it. */
export const olderGherkinOf = memoize((only: Feature): ReadonlySet<string> => {
  const { project } = only;
  const paths = project.files.filter(
    (path) => path.endsWith('.feature') && featureIdAt(project, path) === undefined,
  );
  const older = predating(project, project.config.folders.features, paths);
  if (!older.some((path) => predatesChange(project, path))) return new Set();
  // Documents are sometimes committed after the scenarios. A roadmap alone shows no DISTILL.
  const hasScenarios = wavesOf(only).includes('distill');
  return new Set(hasScenarios && older.length === paths.length ? [] : older);
});

/** Until a feature documents DISTILL, files that bear its name and were there before it are not its own. */
export function withoutOlderNamesakes(
  feature: Feature,
  paths: readonly string[],
): readonly string[] {
  const furthest = wavesOf(feature).at(-1);
  if (furthest === undefined || WAVES.indexOf(furthest) >= WAVES.indexOf('distill')) return paths;
  const { project, folder } = feature;
  const known = paths.filter((path) => predatesChange(project, path));
  const older = new Set(predating(project, folder, known));
  return paths.filter((path) => !older.has(path));
}

/** Within one change, the order of the commits says nothing of what the team had before. */
function predatesChange({ beforeChange }: Project, path: string): boolean {
  return beforeChange?.has(path) ?? true;
}

/** The files that were committed before a folder was. */
function predating({ history }: Project, folder: string, paths: readonly string[]): string[] {
  if (!history || paths.length === 0) return [];
  const first = history.log(['--remove-empty'], [folder]).at(-1);
  const before = history.objectsAt([first ? `${first.id}^` : history.tip], paths);
  return paths.filter((_, index) => before[index] !== null);
}
