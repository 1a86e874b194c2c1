import { oneOf } from '../../gate/options.js';
import type { CliCommand } from '../command.js';
import { runAgentHook } from './agent-hook.js';
import { beforeCommit, beforePush } from './git-hooks.js';

const HOOKS = ['claude', 'pre-commit', 'pre-push'] as const;

export const hookCommand: CliCommand = {
  name: 'hook',
  summary: `Run as a hook, with the input of ${HOOKS.join(', ')}.`,
  operands: ['KIND', '[DIR]'],
  flags: {},
  run({ operands: [kind = '', dir] }) {
    switch (oneOf('hook', kind, HOOKS)) {
      case 'claude':
        return runAgentHook(readInput, dir);
      case 'pre-commit':
        return beforeCommit(dir ?? '.');
      case 'pre-push':
        return beforePush(readInput, dir ?? '.');
    }
  },
};

async function readInput(): Promise<string> {
  const { text } = await import('node:stream/consumers');
  return process.stdin.isTTY ? '' : text(process.stdin);
}
