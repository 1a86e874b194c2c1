import { posix } from 'node:path';
import { groupBy, memoize } from '../../collections.js';
import { parseIgnoreFile } from '../../formats/gitignore.js';
import { baseName } from '../../formats/path-names.js';
import type { Snapshot } from '../../repo/snapshot.js';
import type { Project } from '../project.js';

// Tools write these on each machine, and many people ignore them in their own git settings.
const LOCAL_FOLDER =
  /(?:^|\/)(?:node_modules|\.git|\.venv|venv|\.nwave|\.claude|\.idea|\.vscode)(?:\/|$)/;

/** A name as seen from a folder; undefined if it leads out of the repository. */
export function pathFrom(folder: string, name: string): string | undefined {
  const path = posix.join(folder, name).replace(/\/$/, '');
  return path === '..' || /^(?:\.\.)?\//.test(path) ? undefined : path;
}

export function holds(snapshot: Snapshot, path: string): boolean {
  if (path === '.') return true;
  const forms = [path, path.normalize('NFC'), path.normalize('NFD')];
  return forms.some((form) => snapshot.has(form) || snapshot.hasFolder(form));
}

const filesByName = memoize((snapshot: Snapshot) => groupBy(snapshot.paths, baseName));

const foldersByName = memoize((snapshot: Snapshot) => {
  const folders = new Set<string>();
  for (const path of snapshot.paths) {
    let end = path.lastIndexOf('/');
    for (; end > 0 && !folders.has(path.slice(0, end)); end = path.lastIndexOf('/', end - 1)) {
      folders.add(path.slice(0, end));
    }
  }
  return groupBy(folders, baseName);
});

export function isTailOf(name: string, path: string): boolean {
  return path === name || path.endsWith(`/${name}`);
}

/** A name without the steps up that open it and the slash that closes it. */
export function tailOf(name: string): string {
  return name.replace(/^(?:\.\.?\/)+/, '').replace(/\/$/, '');
}

/** Whether some file or folder's path ends in the name: documents often leave out how it starts. */
export function holdsTail(snapshot: Snapshot, name: string): boolean {
  const tail = tailOf(name);
  const endsAny = (paths: readonly string[] = []): boolean =>
    paths.some((path) => isTailOf(tail, path));
  return (
    endsAny(filesByName(snapshot).get(baseName(tail))) ||
    endsAny(foldersByName(snapshot).get(baseName(tail)))
  );
}

export function filesNamed(snapshot: Snapshot, name: string): readonly string[] {
  return filesByName(snapshot).get(name) ?? [];
}

/** Whether a path may exist without git listing it: ignored, or inside a submodule or a link. */
export function isUntrackable(project: Project, path: string): boolean {
  if (LOCAL_FOLDER.test(path)) return true;
  const steps = path.split('/');
  let isIgnored = false;
  for (let depth = 0; depth < steps.length; depth++) {
    const folder = steps.slice(0, depth).join('/');
    if (project.snapshot.has(folder)) return true;
    const rules = project.parse(posix.join(folder, '.gitignore'), parseIgnoreFile);
    isIgnored = rules?.(steps.slice(depth).join('/')) ?? isIgnored;
  }
  return isIgnored;
}
