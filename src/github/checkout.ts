import { existsSync, realpathSync } from 'node:fs';
import { dirname, sep } from 'node:path';
import { context } from '@actions/github';
import { Clone } from '../repo/clone.js';
import { isInside } from '../repo/content.js';
import { Repository, resolveFolder } from '../repo/repository.js';
import { workspaceFolder } from './inputs.js';

export interface Checkout {
  readonly gitSettings: readonly string[];
  /** Undefined when the folder is in no repository. */
  readonly clone: Clone | undefined;
}

export function openCheckout(dir: string, token: string): Checkout {
  const root = resolveFolder(dir);
  const gitSettings = trustedFolders(root).map(
    (folder) => `safe.directory=${folder.replaceAll(sep, '/')}`,
  );
  const repository = Repository.open(root, gitSettings);
  const clone = repository && new Clone(repository, { serverUrl: context.serverUrl, token });
  return { gitSettings, clone };
}

/** In a container another user owns the workspace. The repository's top is one of these folders. */
function trustedFolders(root: string): string[] {
  if (!existsSync(workspaceFolder())) return [];
  const workspace = realpathSync.native(workspaceFolder());
  const folders = [workspace];
  for (let folder = root; folder !== workspace && isInside(workspace, folder);) {
    folders.push(folder);
    folder = dirname(folder);
  }
  return folders;
}
