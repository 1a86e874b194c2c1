import { randomUUID } from 'node:crypto';
import { exec } from '@actions/exec';
import {
  childEnvironment,
  type Command,
  type CommandResult,
  type CommandRunner,
  LINGER_MILLISECONDS,
} from '../run/command.js';
import { OutputLog } from '../run/output.js';
import { type Watch, watchProcess } from '../run/process-tree.js';
import { launchOf } from '../run/shell.js';

/** Files through which a step sets its outputs, and the environment of later steps. */
const COMMAND_FILE = /^GITHUB_(?:OUTPUT|ENV|PATH|STATE)$/;

// @actions/exec cannot end a process, so it runs this launcher, which starts the command in a
// group of its own and reports on it line by line: its id, each piece of output, its exit code.
const LAUNCHER = `
const detached = process.platform !== 'win32';
const { program, args, shell } = JSON.parse(process.argv[1]);
const child = require('node:child_process').spawn(program, args, { shell, detached });
const tell = (kind, value) => process.stdout.write(kind + ' ' + value + require('node:os').EOL);
tell('pid', child.pid);
process.stdin.pipe(child.stdin).on('error', () => process.stdin.resume());
for (const stream of ['stdout', 'stderr']) {
  child[stream].on('data', (bytes) => tell(stream, bytes.toString('base64')));
}
child.on('exit', (code) => {
  tell('exit', code);
  process.stdin.unpipe().resume();
  const hangUp = () => [child.stdout, child.stderr].forEach((pipe) => pipe.destroy());
  setTimeout(hangUp, ${LINGER_MILLISECONDS}).unref();
});`;

/** Runs the user's commands in the job's log, without the token in their environment. */
export function actionRunner(token: string): CommandRunner {
  return async (command) => {
    if (command.quiet === true) return launch(command, token);
    const resumeWord = randomUUID();
    process.stdout.write(`::stop-commands::${resumeWord}\n`);
    try {
      return await launch(command, token);
    } finally {
      process.stdout.write(`\n::${resumeWord}::\n`);
    }
  };
}

async function launch(command: Command, token: string): Promise<CommandResult> {
  const inherited = Object.entries(childEnvironment([token], command.hidden));
  const log = new OutputLog();
  const state: { watch?: Watch; exitCode: number | null } = { exitCode: null };
  const stdline = (line: string): void => {
    const [kind, value = ''] = line.split(' ');
    if (kind === 'pid' && Number(value) > 0) {
      state.watch ??= watchProcess(Number(value), command.timeoutSeconds);
    } else if (kind === 'exit') {
      state.watch?.stop();
      state.exitCode = value === 'null' ? null : Number(value);
    } else if (kind === 'stdout' || kind === 'stderr') {
      const text = log.add(kind, Buffer.from(value, 'base64'));
      if (command.quiet !== true) process.stdout.write(text);
    }
  };
  try {
    await exec(
      `"${process.execPath}"`,
      ['--input-type=commonjs', '-e', LAUNCHER, '--', JSON.stringify(launchOf(command.line))],
      {
        cwd: command.cwd,
        env: {
          ...Object.fromEntries(inherited.filter(([name]) => !COMMAND_FILE.test(name))),
          ...command.env,
        },
        input: Buffer.from(command.input ?? ''),
        silent: true,
        ignoreReturnCode: true,
        listeners: { stdline },
      },
    );
  } finally {
    state.watch?.stop();
  }
  return { exitCode: state.exitCode, timedOut: state.watch?.timedOut() ?? false, ...log.result() };
}
