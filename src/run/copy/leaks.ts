import { existsSync, readdirSync } from 'node:fs';
import { basename, delimiter, dirname, join, posix, relative } from 'node:path';
import { unique } from '../../collections.js';
import { isRecord, parseData } from '../../formats/data/data.js';
import type { Change } from '../../project/change.js';
import { roleOf } from '../../project/code/file-roles.js';
import { isInstalled, isProductionCode } from '../../project/code/test-side.js';
import { isInside, readFromDisk } from '../../repo/content.js';
import { ownTargetOf, realPathOf } from './places.js';
import type { ProjectCopy } from './project-copy.js';

export interface Traces {
  readonly relocate: (text: string) => string;
  /** Undefined when no Python ran the hook. */
  readonly pythonLoaded: readonly string[] | undefined;
  readonly readBaseCode: boolean;
}

const REPORT = /\.(?:xml|trx|tap|log|jsonl|ndjson)$|(?:report|result)s?[\w.-]{0,40}\.json$/i;

/** Why the run in the copy may have met the head's code; undefined when no way to it is found. */
export function leakOf(copy: ProjectCopy, change: Change, traces: Traces): string | undefined {
  const changed = [...change.paths].filter(isProductionCode);
  return (
    changedSubmodule(change) ??
    absoluteMention(copy, change, traces) ??
    pythonLeak(change, changed, traces) ??
    installedPackage(copy, change, changed) ??
    linkedProgram(copy)
  );
}

function changedSubmodule({ paths, head }: Change): string | undefined {
  const path = [...paths].find((each) => head.snapshot.entries.get(each)?.kind === 'submodule');
  return path && `the copy has the head's version of the submodule ${path}`;
}

function absoluteMention(copy: ProjectCopy, { head }: Change, traces: Traces): string | undefined {
  const path = head.snapshot.search(copy.places.checkout, ['.md']).find((each) => {
    const text = head.snapshot.peek(each) ?? '';
    const isRun = roleOf(each) !== 'document' && existsSync(join(copy.root, each));
    return isRun && !isInstalled(each) && !REPORT.test(each) && traces.relocate(text) !== text;
  });
  return path && `${path} names the checkout by its absolute path`;
}

function holdsHeadVersion({ base, head }: Change, path: string, file: string): boolean {
  const content = readFromDisk(realPathOf(dirname(file)) ?? '', basename(file));
  const text = 'text' in content ? content.text : '';
  return (
    text.trim() !== '' && text === head.snapshot.peek(path) && text !== base.snapshot.peek(path)
  );
}

function pythonLeak(
  change: Change,
  changed: readonly string[],
  traces: Traces,
): string | undefined {
  const modules = changed.filter((path) => path.endsWith('.py'));
  if (modules.length === 0) return undefined;
  if (!traces.pythonLoaded) {
    return traces.readBaseCode
      ? undefined
      : "Python ran without the gate's PYTHONPATH, and read none of the base's code";
  }
  const { pythonLoaded } = traces;
  const path = modules.find((each) =>
    pythonLoaded.some(
      (file) => basename(file) === posix.basename(each) && holdsHeadVersion(change, each, file),
    ),
  );
  return path && `Python imported an installed copy of the head's ${path}; install it as editable`;
}

/** A package manager copies a local package instead of linking it when told to inject or pack it. */
function installedPackage(
  copy: ProjectCopy,
  change: Change,
  changed: readonly string[],
): string | undefined {
  const { head } = change;
  for (const manifest of head.snapshot.paths.filter((path) => basename(path) === 'package.json')) {
    const folder = manifest.slice(0, -'package.json'.length);
    const own = changed.filter((path) => path.startsWith(folder));
    const data = own.length > 0 ? head.parse(manifest, parseData) : undefined;
    const name = data && 'value' in data && isRecord(data.value) ? data.value.name : undefined;
    if (typeof name !== 'string' || name.includes('..')) continue;
    const leaks = copy.packageFolders
      .flatMap((packages) => realPathOf(join(copy.places.copy, packages, name)) ?? [])
      .filter(
        (place) =>
          !isInside(copy.places.copy, place) || isInstalled(relative(copy.places.copy, place)),
      )
      .some((place) =>
        own.some((path) => {
          const file = join(place, path.slice(folder.length));
          // A package that ships only its build cannot be compared, and so cannot be cleared.
          return existsSync(file) ? holdsHeadVersion(change, path, file) : folder !== '';
        }),
      );
    if (leaks) return `node_modules holds a copy of the head's ${name}, not a link to it`;
  }
  return undefined;
}

/** `npm link` and its like put a link to the checkout on the PATH. */
function linkedProgram({ places }: ProjectCopy): string | undefined {
  const folders = unique(
    (process.env.PATH ?? '').split(delimiter).flatMap((each) => realPathOf(each) ?? []),
  );
  for (const folder of folders.filter((each) => !isInside(places.checkout, each))) {
    const linked = linksIn(folder).find((name) => ownTargetOf(places, join(folder, name)));
    if (linked !== undefined)
      return `the program ${linked} on the PATH is a link into the checkout`;
  }
  return undefined;
}

function linksIn(folder: string): string[] {
  try {
    const entries = readdirSync(folder, { withFileTypes: true });
    return entries.filter((entry) => entry.isSymbolicLink()).map(({ name }) => name);
  } catch {
    return [];
  }
}
