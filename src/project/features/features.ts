import { groupBy, memoize, memoizeByValue } from '../../collections.js';
import type { Project } from '../project.js';

/** One folder under the features folder. What else is known of it is derived on demand. */
export interface Feature {
  readonly project: Project;
  readonly id: string;
  readonly folder: string;
  readonly files: readonly string[];
}

const featuresById = memoize((project: Project): ReadonlyMap<string, Feature> => {
  const root = project.config.folders.features;
  const files = project.snapshot.under(root).filter((path) => !project.isExcluded(path));
  const features = new Map<string, Feature>();
  for (const [id, own] of groupBy(files, (path) => featureIdAt(project, path))) {
    if (id !== undefined) features.set(id, { project, id, folder: `${root}/${id}`, files: own });
  }
  return features;
});

export const featuresOf = memoize((project: Project): readonly Feature[] => [
  ...featuresById(project).values(),
]);

export function featureById(project: Project, id: string): Feature | undefined {
  return featuresById(project).get(id);
}

/** The id of the feature folder that a path lies in, whether or not the file exists. */
export function featureIdAt(project: Project, path: string): string | undefined {
  const root = `${project.config.folders.features}/`;
  const end = path.indexOf('/', root.length);
  return path.startsWith(root) && end !== -1 ? path.slice(root.length, end) : undefined;
}

const featuresByName = memoize(
  (project: Project) =>
    new Map(featuresOf(project).map((feature) => [comparableName(feature.id), feature])),
);

/** The feature that a folder, tag or scope names, in any case and with "_" read as "-". */
export function featureNamed(project: Project, name: string): Feature | undefined {
  return featuresByName(project).get(comparableName(name));
}

export const comparableName = memoizeByValue((name: string): string =>
  name.normalize().toLowerCase().replaceAll('_', '-'),
);
