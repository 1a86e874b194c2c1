import type { Host } from '../gate/host.js';
import { shellRunner } from '../run/command.js';

// Commands write to standard error, so that standard output holds the report alone.
export const cliHost: Host = {
  runCommand: shellRunner((text) => process.stderr.write(text)),
  gitSettings: [],
  announce: (line) => process.stderr.write(`\n${line}\n`),
};
