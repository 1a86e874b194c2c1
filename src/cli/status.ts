import { InputError } from '../errors.js';
import type { CliCommand } from './command.js';

export const statusCommand: CliCommand = {
  name: 'status',
  summary: 'Not available yet.',
  operands: [],
  flags: {},
  run() {
    throw new InputError('"status" is not available yet');
  },
};
