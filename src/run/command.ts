import { spawn } from 'node:child_process';
import { defused, OutputLog } from './output.js';
import { watchProcess } from './process-tree.js';
import { launchOf } from './shell.js';

/** A command line that the user gave, to be run by the shell. */
export interface Command {
  readonly line: string;
  readonly cwd: string;
  readonly timeoutSeconds: number;
  readonly input?: string;
  /** Added to the environment. */
  readonly env?: Readonly<Record<string, string>>;
  /** Variables that the command does not inherit. */
  readonly hidden?: readonly string[];
  /** Keeps the output out of the log. */
  readonly quiet?: boolean;
}

export interface CommandResult {
  /** Null when a signal ended the command. */
  readonly exitCode: number | null;
  readonly timedOut: boolean;
  readonly stdout: string;
  /** Standard output and standard error, as they came. */
  readonly output: string;
  /** The command printed more than is kept. */
  readonly truncated?: boolean;
}

export type CommandRunner = (command: Command) => Promise<CommandResult>;

/** How long to wait for output after a command has ended, in case a daemon holds its pipes. */
export const LINGER_MILLISECONDS = 1000;

const RUNNER_SECRET =
  /^(?:INPUT_.*|GITHUB_TOKEN|GH_TOKEN|ACTIONS_(?:RUNTIME|ID_TOKEN_REQUEST)_.*)$/i;

/** This process's environment without the Action's inputs, or any variable that holds a secret. */
export function childEnvironment(
  secrets: readonly string[],
  hidden: readonly string[] = [],
): Record<string, string> {
  const kept = Object.entries(process.env).filter(
    ([name, value = '']) =>
      !RUNNER_SECRET.test(name) &&
      !hidden.includes(name) &&
      !secrets.some((secret) => secret !== '' && value.includes(secret)),
  );
  return Object.fromEntries(kept.map(([name, value = '']) => [name, value]));
}

/** `echo` gets the output as it comes. */
export function shellRunner(echo: (text: string) => void): CommandRunner {
  const show = defused(echo);
  return (command) =>
    new Promise((resolve, reject) => {
      const { program, args, shell } = launchOf(command.line);
      const child = spawn(program, args, {
        cwd: command.cwd,
        shell,
        // Its own process group, so that the time limit also ends what the command starts.
        detached: process.platform !== 'win32',
        env: { ...childEnvironment([], command.hidden), ...command.env },
      });
      child.on('error', reject);
      if (child.pid === undefined) return;
      const watch = watchProcess(child.pid, command.timeoutSeconds);
      const log = new OutputLog();
      for (const stream of ['stdout', 'stderr'] as const) {
        child[stream].on('data', (bytes: Buffer) => {
          const text = log.add(stream, bytes);
          if (command.quiet !== true) show(text);
        });
      }
      // A command need not read its input.
      child.stdin.on('error', () => undefined).end(command.input);
      child.on('exit', () => {
        watch.stop();
        setTimeout(() => {
          child.stdout.destroy();
          child.stderr.destroy();
        }, LINGER_MILLISECONDS).unref();
      });
      child.on('close', (exitCode) => {
        resolve({ exitCode, timedOut: watch.timedOut(), ...log.result() });
      });
    });
}
