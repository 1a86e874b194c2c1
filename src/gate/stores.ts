import { join } from 'node:path';
import { folderStore, type Store } from '../run/store.js';
import type { Host } from './host.js';
import type { GateOptions } from './options.js';
import type { Workspace } from './workspace.js';

/** How many files each folder keeps. A suite's results are large, and an answer is small. */
const CAPACITY = { results: 100, answers: 2000 };

/** Where this run keeps test results or the judge's answers, unless it keeps none. */
export function storeFor(
  kind: keyof typeof CAPACITY,
  { repository }: Workspace,
  options: GateOptions,
  host: Host,
): Store | undefined {
  if (repository === undefined || !options.store || host.store === null) return undefined;
  return host.store ?? folderStore(join(repository.gitFolder(), 'wavegate', kind), CAPACITY[kind]);
}
