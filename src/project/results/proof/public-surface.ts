import { posix } from 'node:path';
import { memoize } from '../../../collections.js';
import type { Definition } from '../../../formats/code/definitions.js';
import { codeLanguageOf, type Language } from '../../../formats/code/mask.js';
import type { Project } from '../../project.js';

const CALLED_BY_CONVENTION =
  /^(?:main|init|(?:lambda_)?handler|create_app|middleware|loader|action|load|activate|deactivate|GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS|get(?:Static|ServerSide)\w+|generate(?:Metadata|StaticParams)|pytest_\w+|__\w+__)$/;
const MADE_FOR_TESTS =
  /fake|stub|mock|dummy|spy|null|no_?op|in_?memory|frozen|fixed_?clock|fixture|for_?test|^_*reset|^test|_test|^arb(?:itrary)?_/i;

/** Whether something other than the project's own production code is meant to call a definition. */
export function hasOutsideCallers(project: Project, path: string, definition: Definition): boolean {
  const language = codeLanguageOf(path);
  const line = project.snapshot.peek(path)?.split('\n')[definition.line - 1] ?? '';
  return (
    definition.registered ||
    CALLED_BY_CONVENTION.test(definition.name) ||
    MADE_FOR_TESTS.test(definition.name) ||
    (language !== undefined && (IS_PUBLIC[language]?.(project, path, line) ?? false))
  );
}

/** The texts of the files with one of these names in the folders above a path, nearest first. */
function textsAbove({ snapshot }: Project, path: string, names: readonly string[]): string[] {
  const folders = path.split('/').map((_, depth, parts) => parts.slice(0, depth).join('/'));
  return folders
    .reverse()
    .flatMap((folder) => names.flatMap((name) => snapshot.peek(posix.join(folder, name)) ?? []));
}

const PROGRAM = /(?:^|\/)(?:main\.(?:rs|go)|(?:src\/bin|cmd)\/.{1,200}\.(?:rs|go))$/;
const EXAMPLE = /(?:^|\/)(?:_?examples?|xtask|tools)\//;

const programsOf = memoize(({ files }: Project) =>
  files.filter((path) => PROGRAM.test(path) && !EXAMPLE.test(path)),
);

function isLibrary(project: Project, ending: string): boolean {
  return !programsOf(project).some((path) => path.endsWith(ending));
}

const ENTRY_FIELD = /"(?:main|module|exports|types)"/;

type IsPublic = (project: Project, path: string, line: string) => boolean;

const IS_PUBLIC: Readonly<Partial<Record<Language, IsPublic>>> = {
  python: (project, path, line) =>
    !line.includes(' _') &&
    (path.endsWith('__init__.py') ||
      textsAbove(project, path, ['__init__.py']).some((text) =>
        text.includes(`.${posix.parse(path).name} import *`),
      )),
  javascript: (project, path) => {
    const { name, dir } = posix.parse(path);
    const [manifest = ''] = textsAbove(project, path, ['package.json']);
    const isEntry =
      ENTRY_FIELD.test(manifest) &&
      ([`/${name}.`, `"${name}.`, '/*'].some((part) => manifest.includes(part)) ||
        name === 'index');
    const module = name === 'index' ? posix.basename(dir) : name;
    const barrels = textsAbove(project, path, ['index.ts', 'index.js', 'index.mjs', 'mod.ts']);
    return (
      isEntry ||
      barrels
        .flatMap((text) => text.split('\n'))
        .some((each) => each.startsWith('export *') && each.includes(`/${module}`))
    );
  },
  go: (project, path, line) =>
    /^(?:func|type) [A-Z]/.test(line) &&
    !/(?:^|\/)internal\//.test(path) &&
    (/(?:^|\/)pkg\//.test(path) || isLibrary(project, '.go')),
  rust: (project, path, line) =>
    line.startsWith('pub ') &&
    (isLibrary(project, '.rs') ||
      textsAbove(project, path, ['lib.rs']).some((text) =>
        text.includes(`${posix.parse(path).name}::*;`),
      )),
  java: (project, path, line) =>
    line.includes('public ') &&
    textsAbove(project, path, ['module-info.java', 'build.gradle', 'build.gradle.kts']).some(
      (text) => text.includes('exports ') || text.includes('java-library'),
    ),
};
