import { realpathSync } from 'node:fs';
import { join, relative } from 'node:path';
import { isInstalled } from '../../project/code/test-side.js';
import { isInside } from '../../repo/content.js';

/** The tops of the user's checkout and of its temporary copy, as real paths. */
export interface Places {
  readonly checkout: string;
  readonly copy: string;
}

/** Where a path of the checkout lies in the copy. */
export function inCopy({ checkout, copy }: Places, path: string): string {
  return join(copy, relative(checkout, path));
}

/** Undefined for a missing file or a link that leads nowhere. */
export function realPathOf(path: string): string | undefined {
  try {
    return realpathSync.native(path);
  } catch {
    return undefined;
  }
}

/** The project's own file or folder that a link leads to, if it leads to one. */
export function ownTargetOf({ checkout }: Places, link: string): string | undefined {
  const target = realPathOf(link);
  const isOwn =
    target !== undefined && isInside(checkout, target) && !isInstalled(relative(checkout, target));
  return isOwn ? target : undefined;
}
