import { lstatSync } from 'node:fs';
import { basename, join } from 'node:path';
import { unique } from '../collections.js';
import { codeOf, InputError } from '../errors.js';
import { KNOWN_PHASES, SKIP_REASONS } from '../formats/delivery/cycles.js';
import { deliveryFileName, LOG_NAME } from '../formats/delivery/delivery-files.js';
import { emptyLog, withEvent, type WrittenEvent } from '../formats/delivery/log-append.js';
import { oneOf } from '../gate/options.js';
import { updateFile } from '../repo/locked-file.js';
import { terminalText } from '../report/escape.js';
import type { Arguments, CliCommand } from './command.js';
import { featureIdOf, logFolderOf, plannedIdsIn, readText, rigorAbove } from './log-folder.js';
import { emit } from './output.js';

const STATUSES = ['EXECUTED', 'SKIPPED'] as const;

export const logCommand: CliCommand = {
  name: 'log',
  summary: "Append one phase of a step to its execution log, with the clock's time.",
  operands: [],
  flags: {
    'project-dir': { value: 'DIR', help: 'the folder of the roadmap and the log' },
    'step-id': { value: 'ID', help: 'a step of the roadmap' },
    phase: { value: 'NAME', help: 'a phase of any cycle, such as GREEN' },
    status: { value: 'STATUS', help: STATUSES.join(' or ') },
    data: { value: 'TEXT', help: 'PASS, FAIL, or a reason such as "NOT_APPLICABLE: why"' },
    'turns-used': { value: 'N', help: 'stored if --tokens-used is given too' },
    'tokens-used': { value: 'N', help: 'stored if --turns-used is given too' },
    'log-file': { value: 'NAME', help: `a slice's own log in DIR, instead of ${LOG_NAME}` },
  },
  async run(args) {
    const folder = logFolderOf(required(args, 'project-dir'));
    const name = logName(args);
    const { sid, p, s, d } = checkedFields(args, folder);
    const usage = usageOf(args);
    let written: WrittenEvent | undefined;
    try {
      await updateFile(join(folder, name), () => {
        // The time is read under the lock, so that the log runs forward.
        written = { sid, p, s, d, t: `${new Date().toISOString().slice(0, 19)}Z`, ...usage };
        return appended(folder, name, written);
      });
    } catch (error) {
      const code = codeOf(error);
      throw code === undefined ? error : new InputError(`cannot write ${name}: ${code}`);
    }
    const pairs = Object.entries(written ?? {}).map(([key, value]) => `${key}=${String(value)}`);
    emit(`${terminalText(pairs.join(' '))}\n`);
    return 0;
  },
};

function required({ last }: Arguments, flag: string): string {
  const value = last(flag);
  if (value === undefined || value.trim() === '') throw new InputError(`--${flag} is missing`);
  return value;
}

function logName({ last }: Arguments): string {
  const name = last('log-file') ?? LOG_NAME;
  if (basename(name) === name && deliveryFileName(name)?.kind === 'log') return name;
  throw new InputError('--log-file takes a name such as execution-log-slice-02.json');
}

function checkedFields(args: Arguments, folder: string): Omit<WrittenEvent, 't'> {
  const phases = unique([...KNOWN_PHASES, ...(rigorAbove(folder).cycle ?? [])]);
  const sid = required(args, 'step-id');
  const p = oneOf('phase', required(args, 'phase'), phases);
  const s = oneOf('status', required(args, 'status'), STATUSES);
  const d = required(args, 'data');
  const prefixes = SKIP_REASONS.map((reason) => `${reason}:`);
  if (s === 'SKIPPED' && !prefixes.some((prefix) => d.startsWith(prefix)))
    throw new InputError(`the reason for a skip starts with one of ${prefixes.join(' ')}`);
  const planned = unique(plannedIdsIn(folder));
  if (planned.length > 0) oneOf('step', sid, planned);
  else process.stderr.write('wavegate: no roadmap here has steps, so the id was not checked\n');
  return { sid, p, s, d };
}

function usageOf({ last }: Arguments): Pick<WrittenEvent, 'tu' | 'tk'> {
  const [tu, tk] = ['turns-used', 'tokens-used'].map((flag) => {
    const given = last(flag);
    if (given === undefined) return undefined;
    if (/^\d{1,15}$/.test(given)) return Number(given);
    throw new InputError(`--${flag} must be a whole number, not "${given}"`);
  });
  return tu === undefined || tk === undefined ? {} : { tu, tk };
}

function appended(folder: string, name: string, event: WrittenEvent): string {
  const file = join(folder, name);
  const stats = lstatSync(file, { throwIfNoEntry: false });
  if (stats?.isSymbolicLink()) throw new InputError(`${file} is a link, and was left as it is`);
  const text = withEvent(stats ? readText(folder, name) : emptyLog(featureIdOf(folder)), event);
  if (typeof text === 'string') return text;
  throw new InputError(`${file}:${text.line}: ${text.problem}; the log was left as it is`);
}
