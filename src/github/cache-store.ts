import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import * as cache from '@actions/cache';
import * as core from '@actions/core';
import { messageOf } from '../errors.js';
import { terminalText } from '../report/escape.js';
import type { Store } from '../run/store.js';
import { isOfOwnCode, type WorkflowEvent } from './event.js';

/**
 * Where the Action keeps results. Null where a fork's code could have a hand in them, as it can
 * write to its own pull request's cache. Undefined where the runner has no cache.
 */
export function actionStore(event: WorkflowEvent, gateName: string): Store | null | undefined {
  if (!isOfOwnCode(event)) return null;
  return cache.isFeatureAvailable() ? cacheStore(gateName) : undefined;
}

function cacheStore(gateName: string): Store {
  // The path is part of an entry's identity, so it must be the same in every job.
  const file = join(process.env.RUNNER_TEMP ?? tmpdir(), 'wavegate-store', 'entry.json');
  const gate = createHash('sha256').update(gateName).digest('hex').slice(0, 8);
  const keyOf = (key: string): string => `wavegate-${gate}-${key}`;
  const withFile = async <Value>(work: () => Promise<Value>): Promise<Value | undefined> => {
    try {
      mkdirSync(dirname(file), { recursive: true });
      rmSync(file, { force: true });
      return await work();
    } catch (error) {
      core.info(terminalText(`wavegate goes on without the Actions cache: ${messageOf(error)}`));
      return undefined;
    }
  };
  return {
    load: (key) =>
      withFile(async () => {
        // The service also answers with an entry whose key only starts with this one.
        const isHit = (await cache.restoreCache([file], keyOf(key))) === keyOf(key);
        return isHit ? { text: readFileSync(file, 'utf8'), isRecent: false } : undefined;
      }),
    async save(key, text) {
      await withFile(() => {
        writeFileSync(file, text);
        return cache.saveCache([file], keyOf(key));
      });
    },
    // A job's token cannot delete an entry. It is ignored, and expires.
    drop: () => undefined,
  };
}
