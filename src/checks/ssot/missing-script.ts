import { posix } from 'node:path';
import { memoize } from '../../collections.js';
import { parseRunnables } from '../../formats/code/manifests.js';
import { scriptsIn } from '../../formats/documents/references.js';
import type { ScriptCall } from '../../formats/documents/shell-mentions.js';
import { baseName } from '../../formats/path-names.js';
import { documentsOf, headingAt, passageAt } from '../../project/documents/living-documents.js';
import { filesNamed, holds } from '../../project/documents/named-paths.js';
import { manifestsOf } from '../../project/documents/overview-files.js';
import { comparableName } from '../../project/features/features.js';
import type { Project } from '../../project/project.js';
import type { Rule } from '../rule.js';

const NOT_FOR_HERE_AND_NOW =
  /\b(?:your (?:own )?(?:project|app|repo|package)|no longer|not yet|removed|renamed|replaced|planned|future|will|never|do not|don['’]t|there is no|e\.g|for example|such as|repo(?:sitory)?)\b/i;

const packagesOf = memoize((project: Project) => {
  const paths = filesNamed(project.snapshot, 'package.json').filter(
    (path) => !path.includes('node_modules/'),
  );
  project.snapshot.preload(paths);
  return paths.flatMap((path) => {
    const runnables = project.parse(path, parseRunnables);
    return runnables ? [{ ...runnables, path }] : [];
  });
});

type Package = ReturnType<typeof packagesOf>[number];

export const missingScript: Rule = {
  id: 'ssot/missing-script',
  summary: 'A document tells the reader to run a package script that is not defined.',
  why: 'The first command that a newcomer or an agent tries fails.',
  fix: 'Name a script that package.json has, or add this one to it.',
  levels: { recommended: 'warning', strict: 'error' },
  *run({ project }) {
    for (const document of documentsOf(project)) {
      for (const call of scriptsIn(document.page)) {
        const candidates = packagesFor(project, call);
        const [nearest] = candidates;
        if (!nearest || candidates.some((candidate) => accepts(candidate, call))) continue;
        const passage = `${headingAt(document, call.line)} ${passageAt(document, call.line)}`;
        const where = candidates.length === 1 ? nearest.path : 'any package.json';
        yield {
          subject: call.script,
          path: document.path,
          line: call.line,
          related: [
            {
              path: nearest.path,
              line: nearest.line,
              text: `scripts: ${nearest.scripts.join(', ') || 'none'}`,
            },
          ],
          message: `"${call.tool} run ${call.script}" is not a script in ${where}. The manifest is the source of truth: name a script that it has, or add this one.`,
          atMost: document.isGuide && !NOT_FOR_HERE_AND_NOW.test(passage) ? undefined : 'notice',
        };
      }
    }
  },
};

/** The packages that a call may run in. Without a `cd`, the prose around it may have named any. */
function packagesFor(project: Project, call: ScriptCall): readonly Package[] {
  const folder = insideClone(project, call.folder);
  if (folder === undefined) return [];
  const all = packagesOf(project);
  const named = all.filter(({ path }) => path === posix.join(folder, 'package.json'));
  if (folder !== '.' && named.length > 0) return named;
  return [...named, ...all.filter((other) => !named.includes(other))];
}

/** After "git clone" the reader moves into the project's own folder. Any other is another project. */
function insideClone(project: Project, folder: string): string | undefined {
  if (holds(project.snapshot, folder)) return folder;
  const [first = '', ...below] = folder.split('/');
  const inside = below.join('/') || '.';
  const names = manifestsOf(project).map(({ name }) => comparableName(baseName(name?.value ?? '')));
  const isOurs =
    inside === '.'
      ? names.includes(comparableName(first))
      : first !== '..' && holds(project.snapshot, inside);
  return isOurs ? inside : undefined;
}

// Yarn and Bun also run the programs that dependencies bring, whose names we can only guess.
function accepts({ scripts, programs }: Package, { tool, script }: ScriptCall): boolean {
  const runsPrograms = tool === 'yarn' || tool === 'bun';
  const mayBeProgram = (dependency: string): boolean =>
    dependency.includes(script) || (script === 'tsc' && dependency === 'typescript');
  return (
    scripts.includes(script) || script === 'env' || (runsPrograms && programs.some(mayBeProgram))
  );
}
