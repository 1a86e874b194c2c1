import { spawnSync } from 'node:child_process';
import { codeOf, InputError } from '../errors.js';

export interface GitResult {
  readonly ok: boolean;
  readonly status: number | null;
  readonly stdout: Buffer;
  readonly stderr: string;
}

export interface GitCall {
  readonly input?: string;
  readonly env?: Readonly<Record<string, string>>;
  /** Git is stopped once it has printed more than this, and the call is not `ok`. */
  readonly mostBytes?: number;
}

const MAX_OUTPUT_BYTES = 1024 ** 3;

// The user's own git settings must not change what is printed, or start another program.
const SETTINGS = [
  'core.quotePath=false',
  'core.fsmonitor=false',
  'color.ui=false',
  'log.showSignature=false',
  'log.follow=false',
  'i18n.logOutputEncoding=UTF-8',
  'grep.fullName=false',
];

// A hook exports these for its own repository, which need not be the one being checked.
const HOOK_VARIABLES = new Set(['GIT_DIR', 'GIT_WORK_TREE', 'GIT_INDEX_FILE', 'GIT_PREFIX']);

/** Runs git in one folder. Callers put `--end-of-options` or `--` before any outside text. */
export class Git {
  private readonly options: readonly string[];
  private readonly env: NodeJS.ProcessEnv;

  constructor(
    readonly dir: string,
    settings: readonly string[] = [],
  ) {
    this.options = [...SETTINGS, ...settings].flatMap((setting) => ['-c', setting]);
    const inherited = Object.entries(process.env).filter(([name]) => !HOOK_VARIABLES.has(name));
    this.env = {
      ...Object.fromEntries(inherited),
      GIT_OPTIONAL_LOCKS: '0',
      GIT_TERMINAL_PROMPT: '0',
      // Git would otherwise write, and wake this process, once for each commit.
      GIT_FLUSH: '0',
      LC_ALL: 'C',
    };
  }

  attempt(args: readonly string[], call: GitCall = {}): GitResult {
    const result = spawnSync('git', [...this.options, ...args], {
      cwd: this.dir,
      input: call.input,
      maxBuffer: call.mostBytes ?? MAX_OUTPUT_BYTES,
      env: { ...this.env, ...call.env },
    });
    if (codeOf(result.error) === 'ENOENT') {
      throw new InputError('git is not on the PATH: install it to check a git repository');
    }
    const wasStopped = call.mostBytes !== undefined && codeOf(result.error) === 'ENOBUFS';
    // EPIPE only means that git exited before reading its input; its status tells why.
    if (result.error && !wasStopped && codeOf(result.error) !== 'EPIPE') {
      throw new InputError(`git ${args[0] ?? ''} could not run: ${result.error.message}`);
    }
    const { status, stdout, stderr } = result;
    return { ok: status === 0 && !wasStopped, status, stdout, stderr: stderr.toString('utf8') };
  }

  bytes(args: readonly string[], call?: GitCall): Buffer {
    const result = this.attempt(args, call);
    if (!result.ok) throw gitFailure(args, result);
    return result.stdout;
  }

  text(args: readonly string[], call?: GitCall): string {
    return this.bytes(args, call).toString('utf8');
  }

  /** The fields of a command run with `-z`. */
  fields(args: readonly string[], call?: GitCall): string[] {
    return splitFields(this.text(args, call));
  }
}

/** The input of a command that reads one name on each line. */
export function asLines(names: readonly string[]): string {
  return `${names.join('\n')}\n`;
}

/** Pathspecs in which no character has a special meaning. */
export function literally(paths: readonly string[]): string[] {
  return paths.map((path) => `:(literal)${path}`);
}

export function splitFields(output: string): string[] {
  const fields = output.split('\0');
  if (fields.at(-1) === '') fields.pop();
  return fields;
}

export function gitFailure(args: readonly string[], result: GitResult): InputError {
  const cause = result.stderr.trim().split('\n')[0] ?? '';
  return new InputError(`git ${args[0] ?? ''} failed: ${cause}`);
}
