import { InputError } from '../errors.js';
import type { CliCommand } from './command.js';

export const initCommand: CliCommand = {
  name: 'init',
  summary: 'Not available yet.',
  operands: [],
  flags: {},
  run() {
    throw new InputError('"init" is not available yet');
  },
};
