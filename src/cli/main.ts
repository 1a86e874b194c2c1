import { InputError, messageOf } from '../errors.js';
import { terminalText } from '../report/escape.js';
import { alignColumns } from '../report/text/terminal.js';
import { VERSION } from '../version.js';
import { unknownName } from '../wording.js';
import { helpOf, parseArguments } from './command.js';
import { COMMANDS } from './commands.js';
import { emit } from './output.js';

const COULD_NOT_RUN = 2;

/** Returns the exit code: 0 passed, 1 blocked, 2 could not run. */
export async function main(argv: readonly string[]): Promise<number> {
  try {
    return await dispatch(argv);
  } catch (error) {
    const isOurs = !(error instanceof InputError);
    const hint = isOurs ? ' (a fault in wavegate; set WAVEGATE_DEBUG=1 for its trace)' : '';
    process.stderr.write(`wavegate: ${terminalText(messageOf(error))}${hint}\n`);
    if (isOurs && process.env.WAVEGATE_DEBUG === '1') console.error(error);
    return COULD_NOT_RUN;
  }
}

async function dispatch([name, ...rest]: readonly string[]): Promise<number> {
  if (name === undefined)
    throw new InputError('no command given; try "wavegate check", or "wavegate --help"');
  if (name === '--version' || name === '-v') return print(`${VERSION}\n`);
  if (name === 'help' && rest[0] !== undefined) return dispatch([rest[0], '--help']);
  if (['--help', '-h', 'help'].includes(name)) return print(overview());
  const command = COMMANDS.find((candidate) => candidate.name === name);
  if (!command) {
    const names = name.startsWith('-')
      ? ['--help', '--version']
      : COMMANDS.map((each) => each.name);
    throw new InputError(unknownName(name.startsWith('-') ? 'flag' : 'command', name, names));
  }
  const args = parseArguments(command, rest);
  return args === 'help' ? print(helpOf(command)) : command.run(args);
}

function print(text: string): number {
  emit(text);
  return 0;
}

function overview(): string {
  return [
    'wavegate: a CI gate for repositories built with the nWave method',
    '',
    'Usage: wavegate COMMAND [flags]',
    '',
    ...alignColumns(COMMANDS.map(({ name, summary }) => [`  ${name}`, summary])),
    '',
    'Run "wavegate COMMAND --help" for its flags, "wavegate --version" for the version.',
    'Exit codes: 0 passed, 1 blocked, 2 could not run.',
    '',
  ].join('\n');
}
