import { groupBy, memoize, memoizeByValue } from '../../collections.js';
import { HANDOFF_NAME } from '../../formats/handoff/handoff-files.js';
import type { Project } from '../project.js';

/** One folder under the features folder. What else is known of it is derived on demand. */
export interface Feature {
  readonly project: Project;
  readonly id: string;
  readonly folder: string;
  readonly files: readonly string[];
}

const featuresById = memoize((project: Project): ReadonlyMap<string, Feature> => {
  const features = new Map<string, Feature>();
  for (const root of project.featureRoots) {
    const files = project.snapshot
      .under(root)
      .filter((path) => !project.isExcluded(path) && rootOf(project, path) === root);
    for (const [id, own] of groupBy(files, (path) => featureIdAt(project, path))) {
      if (id === undefined) continue;
      const feature = { project, id, folder: `${root}/${id}`, files: own };
      // nWave's setting may name a folder that holds other things too.
      if (hasHandoff(feature) || (root === project.config.folders.features && !features.has(id)))
        features.set(id, feature);
    }
  }
  return features;
});

function rootOf({ featureRoots }: Project, path: string): string | undefined {
  return featureRoots.find((root) => path.startsWith(root) && path[root.length] === '/');
}

/** Whether the feature is laid out as nWave 4 does it. */
export function hasHandoff({ project, folder }: Feature): boolean {
  return project.snapshot.has(`${folder}/${HANDOFF_NAME}`);
}

export const featuresOf = memoize((project: Project): readonly Feature[] => [
  ...featuresById(project).values(),
]);

export function featureById(project: Project, id: string): Feature | undefined {
  return featuresById(project).get(id);
}

/** The id of the feature folder that a path lies in, whether or not the file exists. */
export function featureIdAt(project: Project, path: string): string | undefined {
  const root = rootOf(project, path);
  if (root === undefined) return undefined;
  const end = path.indexOf('/', root.length + 1);
  return end === -1 ? undefined : path.slice(root.length + 1, end);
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
