import { posix } from 'node:path';
import { parseVersionFile } from '../../formats/documents/versions.js';
import { roleOf } from '../../project/code/file-roles.js';
import { filesNamed } from '../../project/documents/named-paths.js';
import { isOwnFile, manifestsIn, manifestsOf } from '../../project/documents/overview-files.js';
import { comparableName } from '../../project/features/features.js';
import type { Project } from '../../project/project.js';
import type { Rule } from '../rule.js';
import { type Mismatch, mismatchOf, warnedOnce } from './version-copies.js';

const NAMES = ['VERSION', 'VERSION.txt', 'version.txt'];

export const versionFile: Rule = {
  id: 'ssot/version-file',
  summary: 'A VERSION file disagrees with the manifest.',
  why: 'Builds, releases and agents read one or the other, and ship or report different versions.',
  fix: 'Set both to the same version, or generate VERSION from the manifest.',
  levels: { recommended: 'error', strict: 'error' },
  run: warnedOnce(function* ({ project, change }) {
    const paths = NAMES.flatMap((name) => filesNamed(project.snapshot, name));
    for (const path of paths.filter(
      (file) => isOwnFile(file) && roleOf(`${posix.dirname(file)}/`) !== 'test',
    )) {
      const found = mismatchAt(project, path);
      if (!found) continue;
      // A VERSION that moves on while it already differed from a manifest at rest is a number of its own.
      const before = change?.paths.has(path) ? mismatchAt(change.base, path) : undefined;
      yield before?.truth === found.truth ? { ...found, atMost: found.atMost ?? 'warning' } : found;
    }
  }),
};

function mismatchAt(project: Project, path: string): Mismatch | undefined {
  const folder = posix.dirname(path);
  const beside = folder === '.' ? manifestsOf(project) : manifestsIn(project, folder);
  const isOfPackage = beside.length === 0 && isNamedAfterProject(project, folder);
  if (beside.length === 0 && !isOfPackage) return undefined;
  const stated = project.parse(path, parseVersionFile);
  const found =
    stated &&
    mismatchOf(
      { ...stated, path, what: posix.basename(path) },
      isOfPackage ? manifestsOf(project) : beside,
    );
  return found && { ...found, atMost: found.atMost ?? (isOfPackage ? 'warning' : undefined) };
}

function isNamedAfterProject(project: Project, folder: string): boolean {
  const own = comparableName(folder.replace(/^src\//, ''));
  return manifestsOf(project).some(({ name }) =>
    `${comparableName(name?.value ?? '')}-`.startsWith(`${own}-`),
  );
}
