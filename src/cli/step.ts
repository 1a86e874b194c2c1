import { InputError } from '../errors.js';
import type { CliCommand } from './command.js';

export const stepCommand: CliCommand = {
  name: 'step',
  summary: 'Not available yet.',
  operands: [],
  flags: {},
  run() {
    throw new InputError('"step" is not available yet');
  },
};
