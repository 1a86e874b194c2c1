import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { shellQuoted } from '../formats/shell-word.js';
import type { Command, CommandResult, CommandRunner } from './command.js';
import { withScratch } from './copy/scratch.js';
import { statsOf } from './report-files.js';
import { bashFor } from './shell.js';

/** A line of a command that failed while the command went on. */
export interface FailedLine {
  readonly text: string;
  readonly exitCode: number;
  /** The standard output since the line that failed before it. */
  readonly stdout: string;
  /** Whether a file was last written in that same time. */
  readonly wrote: (file: string) => boolean;
}

export interface TracedResult extends CommandResult {
  readonly failedLines: readonly FailedLine[];
}

const SEVERAL_LINES = /[\n;]/;
const NOTICE = 'wavegate: a line of the test command exited with';
const NOTICE_LINE = new RegExp(`\\n${NOTICE} \\d+\\r?\\n`);
// Far from the descriptors that scripts choose. A line's own redirections leave it alone.
const LOG = 87;

/**
 * Runs every line of a command, and notes those that fail. Stopping at the first would keep a
 * second runner from starting whenever the first has RED tests.
 */
export async function runTraced(run: CommandRunner, command: Command): Promise<TracedResult> {
  const { line } = command;
  if (!SEVERAL_LINES.test(line.trim()) || bashFor(line) === undefined)
    return { ...(await run(command)), failedLines: [] };
  return withScratch(async ({ folder }) => {
    const result = await run({ ...command, line: `${trapWritingTo(folder)}; ${line}` });
    const pieces = result.stdout.split(NOTICE_LINE);
    return {
      ...result,
      stdout: pieces.join(''),
      output: result.output.split(NOTICE_LINE).join(''),
      failedLines: failuresIn(folder, pieces),
    };
  });
}

function trapWritingTo(folder: string): string {
  const handler = [
    'wavegate_status=$?',
    `printf '%s %s' "$wavegate_status" "$BASH_COMMAND" > ${shellQuoted(folder)}/$((wavegate_failed += 1))`,
    `printf '\\n${NOTICE} %s\\n' "$wavegate_status" >&${LOG}`,
    // File times are coarse, and must tell what came before the failure from what comes after.
    'sleep 0.02',
  ];
  return `exec ${LOG}>&1; trap ${shellQuoted(handler.join('; '))} ERR`;
}

function failuresIn(folder: string, pieces: readonly string[]): FailedLine[] {
  const timeOf = (file: string): number | undefined => statsOf(file)?.mtimeMs;
  const failures: FailedLine[] = [];
  for (let index = 0; ; index++) {
    const note = join(folder, String(index + 1));
    const [start = 0, end] = [timeOf(join(folder, String(index))), timeOf(note)];
    if (end === undefined) return failures;
    const [status, ...words] = readFileSync(note, 'utf8').split(' ');
    failures.push({
      text: words.join(' '),
      exitCode: Number(status),
      stdout: pieces[index] ?? '',
      wrote: (file) => (timeOf(file) ?? 0) > start && (timeOf(file) ?? 0) <= end,
    });
  }
}
