import type { CommandRunner } from '../run/command.js';
import type { Store } from '../run/store.js';

/** What differs between the command line and the Action. */
export interface Host {
  readonly runCommand: CommandRunner;
  /** `key=value` settings for every git call. */
  readonly gitSettings: readonly string[];
  /** Keeps results between runs. Without one they go under the git directory, and with null nowhere. */
  readonly store?: Store | null;
  /** Tells whoever watches the log why the tests run again. */
  readonly announce?: (line: string) => void;
}
