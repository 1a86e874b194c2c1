import { hasFileEnding } from '../../formats/path-names.js';
import { isMethodFile } from '../../project/code/file-roles.js';
import { featureIdAt } from '../../project/features/features.js';
import type { Project } from '../../project/project.js';
import type { Rule } from '../rule.js';

export const unreadableFile: Rule = {
  id: 'gate/unreadable-file',
  summary: 'A file that a check needs could not be read.',
  why: 'A check that silently leaves a file out would pass work that it has not seen. Under `recommended`, only a document of a feature that the change writes blocks.',
  fix: 'Save the file as text within the size limit, replace a link that leaves the repository or leads to a folder, or list the file under exclude.',
  levels: { recommended: 'error', strict: 'error' },
  *run({ project, change }) {
    for (const [path, problem] of new Map([
      ...closedFoldersOf(project),
      ...project.snapshot.problems,
    ])) {
      const message = `This file was not checked: ${problem}. Repair it, or list it under "exclude" in the configuration.`;
      const feature = featureIdAt(project, path);
      // What it hides might have blocked.
      const isWritten =
        feature !== undefined && isMethodFile(path) && (change?.paths.has(path) ?? true);
      yield { subject: '', feature, path, message, byDefault: isWritten ? undefined : 'warning' };
    }
  },
};

/** Links and submodules that stand where the method's folders should. No rule asks for what they hide. */
function closedFoldersOf({ snapshot, config }: Project): [path: string, problem: string][] {
  const roots = Object.values(config.folders);
  const above = roots.flatMap((root) =>
    root.split('/').map((_, depth, steps) => steps.slice(0, depth + 1).join('/')),
  );
  const below = snapshot.under(config.folders.features).filter((path) => !hasFileEnding(path));
  return [...above, ...below].flatMap((path) => {
    const kind = snapshot.entries.get(path)?.kind;
    if (kind === 'submodule') return [[path, 'it is a submodule, which is not entered']];
    return kind === 'link' && snapshot.idOf(path) === undefined
      ? [[path, 'it is a link, and a linked folder is not entered']]
      : [];
  });
}
