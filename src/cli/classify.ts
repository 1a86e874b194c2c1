import { InputError } from '../errors.js';
import type { CliCommand } from './command.js';

export const classifyCommand: CliCommand = {
  name: 'classify',
  summary: 'Not available yet.',
  operands: [],
  flags: {},
  run() {
    throw new InputError('"classify" is not available yet');
  },
};
