import { pythonImportsIn, scriptImportsIn } from '../../formats/code/module-imports.js';
import { roleOf } from '../../project/code/file-roles.js';
import { isMissingPython, isMissingScript } from '../../project/code/modules.js';
import { submodulesIn } from '../../project/code/python-submodules.js';
import type { Project } from '../../project/project.js';
import { featureOfTest } from '../../project/scenarios/acceptance.js';
import type { Observation, Rule } from '../rule.js';

const SOURCE = /\.(?:py|[cm]?[jt]sx?)$/;
const STEP_FILE =
  /(?:^|[/._-])(?:steps?|step[_-]?def(?:inition)?s|acceptance|features|bdd)[/._-]|Steps\./;
const SAMPLE_FOLDER = /(?:^|\/)(?:_{0,2}fixtures_{0,2}|testdata|templates?)\//;

export const missingModule: Rule = {
  id: 'tests/missing-module',
  summary: 'A step definition imports a module of the project that does not exist.',
  why: 'The file cannot load, so each of its scenarios will be BROKEN instead of RED.',
  fix: 'Add the module as a scaffold with the right signatures, or correct the import.',
  levels: { recommended: 'warning', strict: 'error' },
  run({ project, change }) {
    // Only a file that is edited, or whose module is deleted, can have a new fault.
    const removesSource = change?.files.some(
      ({ before, after }) => before !== null && before !== after && SOURCE.test(before),
    );
    const candidates = change && removesSource !== true ? [...change.paths] : project.files;
    const paths = candidates.filter(
      (path) =>
        SOURCE.test(path) &&
        STEP_FILE.test(path) &&
        !SAMPLE_FOLDER.test(path) &&
        roleOf(path) === 'test' &&
        project.snapshot.has(path),
    );
    project.snapshot.preload(paths);
    return paths.flatMap((path) => missingIn(project, path));
  },
};

function missingIn(project: Project, path: string): Observation[] {
  const [importsIn, isMissing] = path.endsWith('.py')
    ? [pythonImportsIn, isMissingPython]
    : [scriptImportsIn, isMissingScript];
  const lines = project.snapshot.peek(path)?.split('\n');
  if (lines === undefined) return [];
  const missing = (project.parse(path, importsIn) ?? []).flatMap((one) =>
    isMissing(project, path, one.module)
      ? [one]
      : submodulesIn(project, lines, one).filter(({ module }) => isMissing(project, path, module)),
  );
  const firstLines = new Map(missing.reverse().map(({ module, line }) => [module, line]));
  return [...firstLines].map(([module, line]) => ({
    subject: module,
    feature: featureOfTest(project, path)?.id,
    path,
    line,
    message: `This imports "${module}", which does not exist, so its tests will be BROKEN. Add the module as a scaffold, or correct the import.`,
  }));
}
