import { randomUUID } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { codeOf } from '../errors.js';
import { statsOf } from './report-files.js';

export interface Stored {
  readonly text: string;
  /** It was written here a short while ago, so the machine is unlikely to have changed since. */
  readonly isRecent: boolean;
}

/** Keeps texts between runs of the gate. It never fails: what is not kept is made again. */
export interface Store {
  load(key: string): Promise<Stored | undefined>;
  save(key: string, text: string): Promise<void>;
  /** Forgets a text that cannot be read. */
  drop(key: string): void;
}

const RECENT_MILLISECONDS = 60 * 60 * 1000;

/** A store in a folder, which keeps its newest files. */
export function folderStore(folder: string, mostFiles: number): Store {
  const fileOf = (key: string): string => join(folder, `${key}.json`);
  const timeOf = (file: string): number => statsOf(file)?.mtimeMs ?? 0;
  const prune = (): void => {
    const files = readdirSync(folder).map((name) => join(folder, name));
    const byAge = files.map((file) => ({ file, time: timeOf(file) }));
    for (const { file } of byAge.sort((a, b) => b.time - a.time).slice(mostFiles))
      rmSync(file, { force: true });
  };
  return {
    load: (key) =>
      Promise.resolve(
        unlessDiskRefuses(() => ({
          text: readFileSync(fileOf(key), 'utf8'),
          isRecent: Date.now() - timeOf(fileOf(key)) < RECENT_MILLISECONDS,
        })),
      ),
    save(key, text) {
      unlessDiskRefuses(() => {
        // Another gate may be reading, so the file appears whole or not at all.
        const draft = join(folder, `${randomUUID()}.draft`);
        mkdirSync(folder, { recursive: true });
        writeFileSync(draft, text);
        renameSync(draft, fileOf(key));
        prune();
      });
      return Promise.resolve();
    },
    drop(key) {
      unlessDiskRefuses(() => {
        rmSync(fileOf(key), { force: true, recursive: true });
      });
    },
  };
}

export function unlessDiskRefuses<Value>(work: () => Value): Value | undefined {
  try {
    return work();
  } catch (error) {
    if (codeOf(error) === undefined) throw error;
    return undefined;
  }
}
