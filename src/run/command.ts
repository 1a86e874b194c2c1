import { spawn } from 'node:child_process';

/** A command line that the user gave, to be run by the shell. */
export interface Command {
  readonly line: string;
  readonly cwd: string;
  readonly timeoutSeconds: number;
  readonly input?: string;
  /** Added to the environment. */
  readonly env?: Readonly<Record<string, string>>;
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
}

export type CommandRunner = (command: Command) => Promise<CommandResult>;

const RUNNER_SECRET =
  /^(?:INPUT_.*|GITHUB_TOKEN|GH_TOKEN|ACTIONS_(?:RUNTIME|ID_TOKEN_REQUEST)_.*)$/i;

/** This process's environment without the Action's inputs, or any variable that holds a secret. */
export function childEnvironment(secrets: readonly string[]): Record<string, string> {
  const kept = Object.entries(process.env).filter(
    ([name, value = '']) =>
      !RUNNER_SECRET.test(name) &&
      !secrets.some((secret) => secret !== '' && value.includes(secret)),
  );
  return Object.fromEntries(kept.map(([name, value = '']) => [name, value]));
}

/** `echo` gets the output as it comes. */
export function shellRunner(
  echo: (text: string) => void,
  secrets: readonly string[] = [],
): CommandRunner {
  return (command) =>
    new Promise((resolve, reject) => {
      const child = spawn(command.line, {
        cwd: command.cwd,
        shell: true,
        // Its own process group, so that the time limit also ends what the command starts.
        detached: process.platform !== 'win32',
        env: { ...childEnvironment(secrets), ...command.env },
      });
      let [stdout, output, timedOut] = ['', '', false];
      const timer = setTimeout(() => {
        timedOut = true;
        if (child.pid !== undefined) process.kill(-child.pid, 'SIGKILL');
      }, command.timeoutSeconds * 1000);
      child.stdout.setEncoding('utf8').on('data', (text: string) => (stdout += text));
      for (const stream of [child.stdout, child.stderr.setEncoding('utf8')]) {
        stream.on('data', (text: string) => {
          output += text;
          if (command.quiet !== true) echo(text);
        });
      }
      child.stdin.on('error', () => undefined).end(command.input);
      child.on('error', reject).on('close', (exitCode) => {
        clearTimeout(timer);
        resolve({ exitCode, timedOut, stdout, output });
      });
    });
}
