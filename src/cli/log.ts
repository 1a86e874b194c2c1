import { InputError } from '../errors.js';
import type { CliCommand } from './command.js';

export const logCommand: CliCommand = {
  name: 'log',
  summary: 'Not available yet.',
  operands: [],
  flags: {},
  run() {
    throw new InputError('"log" is not available yet');
  },
};
