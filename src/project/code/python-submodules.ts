import { groupBy, memoize } from '../../collections.js';
import type { ModuleImport } from '../../formats/code/module-imports.js';
import type { Project } from '../project.js';

const IMPORTED_NAMES = /^from [\w.]{1,300} import ([\w, ]{1,500})/;
/** A package that does any of these can hold names that its text does not show. */
const MAKES_NAMES = /import \*|__getattr__|globals\(\)|setattr\(|sys\.modules|__path__/;

/** The file of each Python module and package, by the last part of its name. */
const modulesByName = memoize(({ snapshot }: Project) =>
  groupBy(
    snapshot.paths.filter((path) => /\.(?:pyi?|pyx|so)$/.test(path)),
    (path) => /([^/.]{1,200})(?:\/__init__)?\.[^/]{1,60}$/.exec(path)?.[1],
  ),
);

/** In "from shop import cart", `cart` must be a module unless the package itself defines it. */
export function submodulesIn(
  project: Project,
  lines: readonly string[],
  { module, line }: ModuleImport,
): ModuleImport[] {
  const names = IMPORTED_NAMES.exec(lines[line - 1]?.trim() ?? '')?.[1]?.split(',') ?? [];
  const homes = modulesByName(project).get(module.split('.').at(-1) ?? '') ?? [];
  if (homes.length === 0 || !homes.every((path) => path.endsWith('/__init__.py'))) return [];
  const texts = homes.map((path) => project.snapshot.peek(path));
  const mayDefine = (name: string): boolean =>
    texts.some((text) => text === undefined || text.includes(name) || MAKES_NAMES.test(text));
  return names
    .map((name) => name.trim().split(' ')[0] ?? '')
    .filter((name) => name !== '' && !name.startsWith('_') && !mayDefine(name))
    .map((name) => ({ module: `${module}.${name}`, line }));
}
