import { parseArgs } from 'node:util';
import { InputError } from '../errors.js';
import { alignColumns } from '../report/text/terminal.js';
import { unknownName } from '../wording.js';

export interface Flag {
  /** The placeholder for its value, such as FILE. A switch has none. */
  readonly value?: string;
  readonly help: string;
}

export interface Arguments {
  readonly operands: readonly string[];
  /** Every value given for a flag; "true" for a switch. */
  readonly all: (flag: string) => readonly string[];
  readonly last: (flag: string) => string | undefined;
}

export interface CliCommand {
  readonly name: string;
  readonly summary: string;
  /** As shown in the help: "[DIR]" is optional, and "FILE..." repeats. */
  readonly operands: readonly string[];
  readonly flags: Readonly<Record<string, Flag>>;
  /** Returns the exit code. */
  run(args: Arguments): number | Promise<number>;
}

export function parseArguments(command: CliCommand, args: readonly string[]): Arguments | 'help' {
  const flags = new Map(Object.entries(command.flags));
  const options = Object.fromEntries(
    [...flags].map(([name, { value }]) => [
      name,
      { type: value === undefined ? 'boolean' : 'string' } as const,
    ]),
  );
  // Not strict, so that the messages are ours and a value may start with a dash.
  const { tokens, positionals } = parseArgs({
    args: [...args],
    options,
    strict: false,
    tokens: true,
  });
  const values = new Map<string, string[]>();
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    if (token.name === 'help' || token.name === 'h') return 'help';
    const flag = flags.get(token.name);
    if (!flag)
      throw new InputError(
        unknownName(
          'flag',
          token.rawName,
          [...flags.keys(), 'help'].map((name) => `--${name}`),
        ),
      );
    const tookNextFlag =
      token.inlineValue === false &&
      token.value.startsWith('--') &&
      flags.has(token.value.slice(2));
    if (flag.value !== undefined && (token.value === undefined || tookNextFlag)) {
      throw new InputError(`${token.rawName} needs a value: ${flag.value}`);
    }
    values.set(token.name, [...(values.get(token.name) ?? []), token.value ?? 'true']);
  }
  checkOperands(command, positionals);
  return {
    operands: positionals,
    all: (flag) => values.get(flag) ?? [],
    last: (flag) => values.get(flag)?.at(-1),
  };
}

function checkOperands(command: CliCommand, given: readonly string[]): void {
  const missing = command.operands.filter((operand) => !operand.startsWith('['))[given.length];
  if (missing !== undefined)
    throw new InputError(`${missing} is missing; usage: ${usageOf(command)}`);
  const surplus = given[command.operands.length];
  if (surplus !== undefined && !command.operands.some((operand) => operand.includes('...'))) {
    throw new InputError(`unexpected argument "${surplus}"; usage: ${usageOf(command)}`);
  }
}

export function usageOf({ name, operands, flags }: CliCommand): string {
  return [
    'wavegate',
    name,
    ...operands,
    ...(Object.keys(flags).length > 0 ? ['[flags]'] : []),
  ].join(' ');
}

export function helpOf(command: CliCommand): string {
  const rows = Object.entries(command.flags).map(([name, { value, help }]) => [
    `  --${name} ${value ?? ''}`,
    help,
  ]);
  return [
    `Usage: ${usageOf(command)}`,
    '',
    command.summary,
    ...(rows.length > 0 ? ['', ...alignColumns(rows)] : []),
    '',
  ].join('\n');
}
