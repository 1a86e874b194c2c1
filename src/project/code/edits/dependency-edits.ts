import { baseName } from '../../../formats/path-names.js';
import type { Change } from '../../change.js';
import type { Project } from '../../project.js';
import { isInstalled } from '../test-side.js';

// Go, Cargo and Maven fetch what each commit names. These tools install once, for the head.
const INSTALLED_FROM =
  /^(?:package(?:-lock)?\.json|pnpm-lock\.yaml|yarn\.lock|bun\.lock|pyproject\.toml|(?:uv|poetry|pdm|composer|Gemfile)\.lock|requirements[\w.-]{0,40}\.txt)$/;
const MANIFEST = /^(?:package\.json|pyproject\.toml)$/;
const OWN_VERSION = /^"?version"? ?[:=]/;
const VERSION = /\d\.\d/;

/** A file in which the change upgrades or removes an installed dependency. Adding one harms no old code. */
export function upgradeIn({ base, head, paths }: Change): string | undefined {
  const lists = [...paths].filter(
    (path) => INSTALLED_FROM.test(baseName(path)) && !isInstalled(path),
  );
  const linesOf = ({ snapshot }: Project, path: string): string[] =>
    (snapshot.peek(path) ?? '').split('\n').map((line) => line.trim().replace(/,$/, ''));
  const ownVersions = lists
    .filter((path) => MANIFEST.test(baseName(path)))
    .flatMap((path) => linesOf(base, path).filter((line) => OWN_VERSION.test(line)));
  return lists.find((path) => {
    const kept = new Set([...linesOf(head, path), ...ownVersions]);
    return linesOf(base, path).some((line) => VERSION.test(line) && !kept.has(line));
  });
}
