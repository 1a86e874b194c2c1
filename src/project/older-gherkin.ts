import { memoize } from '../collections.js';
import { type Feature, featureIdAt } from './features.js';
import { wavesOf } from './waves.js';

/**
 * The Gherkin that a repository had before its first feature, and that is therefore not that
 * feature's. Documents may be committed late, so a feature in DISTILL with no other keeps it.
 */
export const olderGherkinOf = memoize((feature: Feature): ReadonlySet<string> => {
  const { project } = feature;
  const { history, config, files } = project;
  if (!history) return new Set();
  const first = history.log(['--remove-empty'], [config.folders.features]).at(-1);
  const paths = files.filter(
    (path) => path.endsWith('.feature') && featureIdAt(project, path) === undefined,
  );
  const before = history.objectsAt([first ? `${first.id}^` : history.tip], paths);
  const older = paths.filter((_, index) => before[index] !== null);
  const hasScenarios = wavesOf(feature).some((wave) => wave === 'distill' || wave === 'deliver');
  return new Set(hasScenarios && older.length === paths.length ? [] : older);
});
