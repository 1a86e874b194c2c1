import { posix } from 'node:path';
import { groupBy, memoize } from '../../collections.js';
import type { Project } from '../project.js';

const SCRIPT_ENDINGS = [
  '.ts',
  '.tsx',
  '.js',
  '.jsx',
  '.mjs',
  '.cjs',
  '.mts',
  '.cts',
  '.json',
  '.vue',
  '.svelte',
  '.d.ts',
];
// What a build writes is not in the repository.
const BUILT =
  /(?:^|\/)(?:dist|build|out|target|pkg|node_modules|\.[\w-]+|_{0,2}gen(?:erated)?_{0,2})(?:\/|$)|[._]gen(?:erated)?\b|_pb2|_version$/;
const PYTHON_MANIFEST = /(?:^|\/)(?:pyproject\.toml|setup\.(?:py|cfg))$/;
const PYTHON_NAME = /^ {0,8}name ?= ?["']?([\w.-]{1,100})/m;
const PYTHON_ENDINGS = ['.py', '.pyi', '.pyx', '.so'];

/** Whether a relative import in a script leads to no file. */
export function isMissingScript({ snapshot }: Project, importer: string, module: string): boolean {
  const target = posix.join(posix.dirname(importer), module.replace(/\?.*/, '')).replace(/\/$/, '');
  if (target.startsWith('..') || target === '.' || BUILT.test(target)) return false;
  // TypeScript is imported by the name that it has once compiled.
  const stems = [target, target.replace(/\.[cm]?jsx?$/, '')];
  const exists =
    snapshot.has(target) ||
    snapshot.hasFolder(target) ||
    stems.some((stem) => SCRIPT_ENDINGS.some((ending) => snapshot.has(stem + ending)));
  return !exists && !liesBehindLink(snapshot, target);
}

/** Whether an import names a module of the project's own Python packages that is not there. */
export function isMissingPython(project: Project, importer: string, module: string): boolean {
  const { snapshot } = project;
  const name = module.replace(/^\.+/, '');
  const dots = module.length - name.length;
  const path = name.replaceAll('.', '/');
  if (name === '' || BUILT.test(path)) return false;
  const roots =
    dots > 0
      ? [posix.join(importer, ...Array<string>(dots).fill('..'))]
      : (pythonPackagesOf(project).get(name.split('.', 1)[0] ?? '') ?? []).map(({ root }) => root);
  const exists = (root: string): boolean => {
    const target = posix.join(root, path);
    return (
      snapshot.hasFolder(target) ||
      PYTHON_ENDINGS.some((ending) => snapshot.has(target + ending)) ||
      liesBehindLink(snapshot, target)
    );
  };
  // pytest also puts the folders above a test on the module path.
  return roots.length > 0 && ![...roots, ...(dots > 0 ? [] : foldersAbove(importer))].some(exists);
}

/** The project's top-level packages, by name: those that it has, and those that a manifest names. */
const pythonPackagesOf = memoize(({ snapshot }: Project) => {
  const manifests = snapshot.paths.filter((path) => PYTHON_MANIFEST.test(path));
  const homes = ['.', ...manifests.map((path) => posix.dirname(path))];
  const roots = new Set(homes.flatMap((home) => [home, posix.join(home, 'src')]));
  const present = snapshot.paths
    .filter((path) => path.endsWith('.py'))
    .flatMap((path) =>
      foldersAbove(path).flatMap((folder) => {
        const root = posix.dirname(folder);
        const inSource = posix.basename(root) === 'src' || posix.basename(folder) === 'src';
        const isPackage =
          folder !== '.' && roots.has(root) && (inSource || snapshot.has(`${folder}/__init__.py`));
        return isPackage ? [`${root}\0${posix.basename(folder)}`] : [];
      }),
    );
  const packages = [...new Set(present)].map((key) => key.split('\0'));
  const hasPackage = new Set(packages.map(([, name]) => name));
  snapshot.preload(manifests);
  const planned = manifests.flatMap((path) => {
    const name = PYTHON_NAME.exec(snapshot.peek(path) ?? '')?.[1]?.replaceAll('-', '_');
    const isElsewhere = snapshot.paths.some(
      (one) =>
        one.endsWith('.py') &&
        `/${one}`.includes(`/${name ?? ''}/`) &&
        !/(?:^|\/)tests?\//.test(one),
    );
    if (name === undefined || hasPackage.has(name) || isElsewhere) return [];
    return ['', 'src'].map((folder) => [posix.join(posix.dirname(path), folder), name]);
  });
  return groupBy(
    [...packages, ...planned].map(([root = '.', name = '']) => ({ root, name })),
    ({ name }) => name,
  );
});

function foldersAbove(path: string): string[] {
  const parts = path.split('/');
  return parts.map((_, depth) => parts.slice(0, depth).join('/') || '.');
}

/** A submodule or a linked folder is one entry, and its files are not listed. */
function liesBehindLink(snapshot: Project['snapshot'], path: string): boolean {
  return foldersAbove(path).some((folder) => snapshot.has(folder));
}
