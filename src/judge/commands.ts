import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as v from 'valibot';
import { messageOf } from '../errors.js';
import { tryJson } from '../formats/reports/json/json-values.js';
import type { Command, CommandRunner } from '../run/command.js';
import { count, excerpt } from '../wording.js';
import { type Model, type Reply, UNREADABLE } from './model.js';

type Setting = Pick<Command, 'timeoutSeconds' | 'env'>;

const NOT_FOUND = 127;

/** A command line of the user's, which reads the prompt on standard input and prints the answer. */
export function commandModel(command: Command, run: CommandRunner): Model {
  return {
    name: 'the judge command',
    identity: JSON.stringify(['command', command.line]),
    ask: (input) => replyOf({ ...command, input }, run),
  };
}

const claudeResult = v.object({
  result: v.string(),
  is_error: v.optional(v.literal(false)),
  usage: v.optional(
    v.object({
      input_tokens: v.number(),
      cache_creation_input_tokens: v.nullish(v.number(), 0),
      cache_read_input_tokens: v.nullish(v.number(), 0),
      output_tokens: v.number(),
    }),
  ),
});

/** The `claude` command, without tools. */
export function claudeModel(model: string | null, setting: Setting, run: CommandRunner): Model {
  const line = [
    'claude --print --output-format json --tools "" --strict-mcp-config --no-session-persistence',
    ...(model === null ? [] : [`--model "${model}"`]),
  ].join(' ');
  return {
    name: model === null ? 'the claude command' : `the claude command with ${model}`,
    identity: JSON.stringify(['claude', model]),
    async ask(input): Promise<Reply> {
      // In the repository it would load the hooks and instructions of the change under judgement.
      const cwd = mkdtempSync(join(tmpdir(), 'wavegate-judge-'));
      const reply = await replyOf({ ...setting, line, cwd, input }, run);
      rmSync(cwd, { recursive: true, force: true });
      if ('failure' in reply) return reply;
      // With the user's verbose setting it prints every message, and the result last.
      const { success, output } = v.safeParse(claudeResult, [tryJson(reply.text)].flat().at(-1));
      if (!success) return { failure: UNREADABLE };
      const { usage } = output;
      const tokens = usage && {
        input:
          usage.input_tokens + usage.cache_creation_input_tokens + usage.cache_read_input_tokens,
        output: usage.output_tokens,
      };
      return { text: output.result, tokens };
    },
  };
}

async function replyOf(command: Command, run: CommandRunner): Promise<Reply> {
  try {
    const { exitCode, timedOut, stdout } = await run({ ...command, quiet: true });
    if (timedOut) return { failure: `took more than ${count(command.timeoutSeconds, 'second')}` };
    // Its output stays out of the report, which may be posted where a key must not show.
    if (exitCode === null) return { failure: 'was ended by a signal' };
    if (exitCode === NOT_FOUND) return { failure: `exited with code ${NOT_FOUND} (not installed)` };
    return exitCode === 0 ? { text: stdout } : { failure: `exited with code ${exitCode}` };
  } catch (error) {
    return { failure: `could not start (${excerpt(messageOf(error))})` };
  }
}
