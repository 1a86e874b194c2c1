import { existsSync } from 'node:fs';
import { delimiter, isAbsolute, join } from 'node:path';

const IS_WINDOWS = process.platform === 'win32';
// The bash there starts a Linux machine, which sees none of the job's tools.
const WINDOWS_OWN = /[\\/](?:System32|WindowsApps)[\\/]?$/i;

/**
 * The bash that runs a command line, or undefined for the system's shell. On Windows that shell
 * keeps every command that it can run, which is one of a single line.
 */
export function bashFor(line: string): string | undefined {
  if (IS_WINDOWS && !line.trim().includes('\n')) return undefined;
  return (process.env.PATH ?? '')
    .split(delimiter)
    .filter((folder) => isAbsolute(folder) && !WINDOWS_OWN.test(folder))
    .map((folder) => join(folder, IS_WINDOWS ? 'bash.exe' : 'bash'))
    .find((file) => existsSync(file));
}

/** What to spawn for a command line. Without `--norc`, bash takes a piped start for a remote login. */
export function launchOf(line: string): { program: string; args: string[]; shell: boolean } {
  const bash = bashFor(line);
  return bash === undefined
    ? { program: line, args: [], shell: true }
    : { program: bash, args: ['--noprofile', '--norc', '-c', line], shell: false };
}

/** A command line that ends at its first failing line, as a workflow's `run` does. */
export function stoppingAtFailure(line: string): string {
  return IS_WINDOWS && bashFor(line) === undefined ? line : `set -e; ${line}`;
}
