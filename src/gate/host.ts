import type { CommandRunner } from '../run/command.js';

/** What differs between the command line and the Action. */
export interface Host {
  readonly runCommand: CommandRunner;
  /** `key=value` settings for every git call. */
  readonly gitSettings: readonly string[];
}
