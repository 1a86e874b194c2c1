import { join, posix } from 'node:path';
import type { Change } from '../../project/change.js';
import { isInstalled } from '../../project/code/test-side.js';
import type { LeftBehind } from '../../project/results/runs.js';
import { entryAt } from '../../repo/content.js';
import type { ProjectCopy } from './project-copy.js';

const BY_PRODUCT =
  /(?:^|\/)(?:\.[\w.-]{1,80}|coverage|htmlcov|logs?|te?mp|reports?|test-results|[^/]{1,200}\.(?:egg-info|log|pyc|tsbuildinfo))$/;
const BUILD_OUTPUT = /(?:^|\/)\.(?:next|nuxt|output|build|svelte-kit)$/;

/** What the checkout holds that is neither part of the change nor, after the run, in the copy. */
export function leftBehindBy(
  copy: ProjectCopy,
  { head }: Change,
  prefix: string,
  commandAndVariables: readonly string[],
): LeftBehind[] {
  const words = new Set(commandAndVariables.flatMap((text) => text.split(/[\s:;='"]/)));
  return copy.untracked.flatMap((fromTop) => {
    const path = posix.relative(`/${prefix}`, `/${fromTop}`);
    const place = join(copy.places.copy, fromTop);
    const isNoise = isInstalled(path) || (BY_PRODUCT.test(path) && !BUILD_OUTPUT.test(path));
    if (isNoise || entryAt(place) || head.snapshot.has(path) || head.snapshot.hasFolder(path))
      return [];
    const inCommand = [...words].some((word) =>
      [place, path, `./${path}`].some((name) => word === name || word.startsWith(`${name}/`)),
    );
    return { path, inCommand };
  });
}
