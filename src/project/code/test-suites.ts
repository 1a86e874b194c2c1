import { posix } from 'node:path';
import { groupBy } from '../../collections.js';
import type { Snapshot } from '../../repo/snapshot.js';
import { type Folder, RECOGNIZERS, type Toolchain } from './toolchains.js';

export interface TestSuite extends Toolchain {
  /** The manifest's folder, from the checked one: empty, or ending in "/". */
  readonly folder: string;
}

const DEEPEST_MANIFEST = 3;
// Any other name would need quoting in a shell, a glob and a workflow at once.
const PLAIN_PATH = /^[\p{L}\p{N}_][\p{L}\p{N}_./ -]*$/u;
const FOREIGN_FOLDER = /(?:^|\/)(?:docs|examples?|fixtures|node_modules|vendor)\//;

/** One suite for each test runner that the manifests name, the nearest to the top first. */
export function testSuitesOf(snapshot: Snapshot, prefix: string): TestSuite[] {
  const depthOf = (path: string): number => path.split('/').length;
  const paths = snapshot.paths.filter(
    (path) =>
      depthOf(path) <= DEEPEST_MANIFEST && PLAIN_PATH.test(path) && !FOREIGN_FOLDER.test(path),
  );
  const suites = RECOGNIZERS.flatMap(([manifest, recognize]) =>
    paths.flatMap((path) => {
      const name = posix.basename(path);
      if (!manifest.test(name)) return [];
      const folder = path.slice(0, -name.length);
      const toolchain = recognize(folderAt(snapshot, prefix, folder), name);
      return toolchain ? [{ ...toolchain, folder }] : [];
    }),
  ).sort((left, right) => depthOf(left.folder) - depthOf(right.folder));
  return [...groupBy(suites, ({ runner }) => runner).values()].flatMap((same) => same.slice(0, 1));
}

function folderAt(snapshot: Snapshot, prefix: string, folder: string): Folder {
  return {
    prefix: prefix + folder,
    has: (name) => snapshot.has(folder + name),
    text: (name) => snapshot.peek(folder + name) ?? '',
  };
}
