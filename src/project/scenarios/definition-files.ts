import { posix } from 'node:path';
import { groupBy, memoize, unique } from '../../collections.js';
import { parseStepFile, type StepFile } from '../../formats/scenarios/step-definitions.js';
import { roleOf } from '../code/file-roles.js';
import type { Feature } from '../features/features.js';
import type { Project } from '../project.js';
import { acceptanceFilesOf, acceptancePathsOf, featureOfTest } from './acceptance.js';

const SCRIPT = /\.(?:py|[cm]?[jt]s)$/;
const NEAR_SCENARIOS = /step|acceptance|bdd|regression/i;
const USES_BDD =
  /pytest_bdd|\bbehave\b|cucumber|bdd|^@(?:given|when|then)\(|^(?:Given|When|Then)\(/m;

const scriptsByFeature = memoize((project: Project) => {
  const scripts = project.files.filter(
    (path) => SCRIPT.test(path) && NEAR_SCENARIOS.test(path) && roleOf(path) === 'test',
  );
  return groupBy(scripts, (path) => featureOfTest(project, path));
});

const gherkinByFolder = memoize((project: Project) =>
  groupBy(acceptancePathsOf(project), (path) => posix.dirname(path)),
);

/** Scripts in or beside a folder that holds this feature's Gherkin and no other's. */
function scriptsBeside(feature: Feature): string[] {
  const { project } = feature;
  const own = groupBy(acceptanceFilesOf(feature), ({ path }) => posix.dirname(path));
  return [...own]
    .filter(([folder, files]) => gherkinByFolder(project).get(folder)?.length === files.length)
    .flatMap(([folder]) => [
      folder,
      posix.join(folder, '../steps'),
      posix.join(folder, '../step_defs'),
    ])
    .flatMap((folder) => project.snapshot.under(folder))
    .filter(
      (path) => SCRIPT.test(path) && !project.isExcluded(path) && !featureOfTest(project, path),
    );
}

/** A feature's step definitions in Python, JavaScript or TypeScript. Only files with the clue are parsed. */
export function stepFilesOf(feature: Feature, clue: RegExp): (StepFile & { path: string })[] {
  const { project } = feature;
  return scriptsOf(feature).flatMap((path) => {
    const text = project.snapshot.peek(path) ?? '';
    const isStepFile =
      clue.test(text) &&
      (USES_BDD.test(text) || path.endsWith('/conftest.py') || path.includes('/steps/'));
    const file = isStepFile ? project.parse(path, parseStepFile) : undefined;
    return file ? [{ ...file, path }] : [];
  });
}

const scriptsOf = memoize((feature: Feature): readonly string[] => {
  const { project } = feature;
  const paths = unique([
    ...(scriptsByFeature(project).get(feature) ?? []),
    ...scriptsBeside(feature),
  ]);
  project.snapshot.preload(paths);
  return paths;
});
