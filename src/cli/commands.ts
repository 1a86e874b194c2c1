import { checkCommand } from './check.js';
import { classifyCommand } from './classify.js';
import type { CliCommand } from './command.js';
import { explainCommand } from './explain.js';
import { hookCommand } from './hooks/hook.js';
import { initCommand } from './init/init.js';
import { logCommand } from './log.js';
import { replayCommand } from './replay.js';
import { statusCommand } from './status.js';
import { stepCommand } from './step.js';

export const COMMANDS: readonly CliCommand[] = [
  checkCommand,
  classifyCommand,
  statusCommand,
  stepCommand,
  logCommand,
  replayCommand,
  explainCommand,
  initCommand,
  hookCommand,
];
