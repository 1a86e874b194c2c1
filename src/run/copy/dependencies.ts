import {
  constants,
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readlinkSync,
  statSync,
  symlinkSync,
} from 'node:fs';
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import { entryAt, isInside } from '../../repo/content.js';
import { inCopy, ownTargetOf, type Places, realPathOf } from './places.js';

/** Links cost nothing, but an installer would write through them into the user's checkout. */
export type Reuse = 'link' | 'copy';

const TOOL_CACHE = /^\.(?:cache|tmp|vite|vite-temp|vitest|tsbuildinfo)$/;
const HOLDS_PACKAGES = /^(?:@.*|\.bin)$/;

/** Gives the copy a folder of installed packages, in which no link leads to the head's code. */
export function reusePackages(places: Places, from: string, to: string, reuse: Reuse): void {
  const top = realPathOf(from);
  if (top === undefined || entryAt(to) || !statSync(top).isDirectory()) return;
  const fill = (source: string, target: string): void => {
    mkdirSync(target, { recursive: true });
    for (const entry of readdirSync(source, { withFileTypes: true })) {
      const [original, twin] = [join(source, entry.name), join(target, entry.name)];
      if (source === top && TOOL_CACHE.test(entry.name)) continue;
      if (entry.isSymbolicLink()) link(destinationOf(original), twin, original);
      else if (entry.isFile()) copyFileSync(original, twin, constants.COPYFILE_FICLONE);
      else if (!entry.isDirectory()) continue;
      else if (reuse === 'copy' || HOLDS_PACKAGES.test(entry.name)) fill(original, twin);
      else link(original, twin, original);
    }
  };
  const destinationOf = (original: string): string => {
    const written = readlinkSync(original);
    const named = resolve(dirname(original), written);
    if (!isAbsolute(written) && isInside(top, named)) return written;
    const own = ownTargetOf(places, original);
    if (own !== undefined && !isInside(top, own)) return inCopy(places, own);
    return isInside(places.checkout, named) ? inCopy(places, named) : named;
  };
  fill(top, to);
}

function link(destination: string, path: string, original: string): void {
  // Windows lets anyone make a junction, but not a link to a folder. Elsewhere the type is ignored.
  const isFolder = statSync(original, { throwIfNoEntry: false })?.isDirectory() ?? false;
  symlinkSync(destination, path, isFolder ? 'junction' : 'file');
}

/** Shares a folder that holds none of the project's own code. */
export function shareFolder(from: string, to: string): void {
  if (entryAt(to)) return;
  mkdirSync(dirname(to), { recursive: true });
  symlinkSync(from, to, 'junction');
}

export function isVirtualEnvironment(folder: string): boolean {
  return existsSync(join(folder, 'pyvenv.cfg')) || existsSync(join(folder, 'conda-meta'));
}

export function holdsPackages(folder: string): boolean {
  return ['node_modules', 'vendor'].includes(basename(folder));
}

/** The nearest node_modules above a folder, where Node would also look. */
export function packagesAbove(folder: string): string | undefined {
  const parent = dirname(folder);
  if (parent === folder) return undefined;
  const packages = join(parent, 'node_modules');
  return existsSync(packages) ? packages : packagesAbove(parent);
}
