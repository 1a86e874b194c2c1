import { type CommandRunner, shellRunner } from '../run/command.js';

/** Runs the user's commands in the job's log, without the token in their environment. */
export function actionRunner(token: string): CommandRunner {
  return shellRunner((text) => process.stdout.write(text), [token]);
}
