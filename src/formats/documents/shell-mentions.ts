import { posix } from 'node:path';
import { tidyName } from '../path-names.js';

export interface ScriptCall {
  readonly tool: string;
  readonly script: string;
  /** The folder that the commands before it moved to; "." when none did. */
  readonly folder: string;
}

export interface ShellMentions {
  readonly scripts: readonly ScriptCall[];
  /** The paths that the commands read, each with the folder that it starts from. */
  readonly inputs: readonly { readonly name: string; readonly folder: string }[];
  /** Where the line leaves the shell. */
  readonly folder: string;
}

const PACKAGE_TOOLS = new Set(['npm', 'pnpm', 'yarn', 'bun']);
const SCRIPT_NAME = /^[a-z][\w:-]*\w$/i;
const PICKS_PACKAGE =
  /^(?:--prefix|--filter|--workspaces?|--cwd|--dir|--recursive|--if-present|-[wCFr]|-ws)(?:=|$)/;
const WRITES_FILES = new Set([
  'touch',
  'mkdir',
  'cp',
  'mv',
  'rm',
  'ln',
  'tee',
  'echo',
  'git',
  'curl',
  'wget',
  'docker',
]);
const OUTPUT_FLAG = /^(?:\d?>>?|-o|--?out\w{0,3}(?:-\w+)?)$/;

/** What one line of shell commands refers to, when it starts in `start`. */
export function shellMentions(line: string, start: string): ShellMentions {
  const scripts: ScriptCall[] = [];
  const inputs: { name: string; folder: string }[] = [];
  let folder = start;
  for (const command of (line.split(/(?:^|\s)#/)[0] ?? '').split(/&&|[;|]/)) {
    const words = command
      .trim()
      .replace(/^[$(>] ?|\)$/g, '')
      .split(/\s+/);
    const [program = '', target = ''] = words;
    if (program === 'cd') {
      folder = posix.join(folder, target.replace(/["']/g, ''));
      continue;
    }
    const at = words.findIndex((word) => PACKAGE_TOOLS.has(word));
    const [tool = '', verb, script = ''] = at === -1 ? [] : words.slice(at);
    if (
      verb === 'run' &&
      SCRIPT_NAME.test(script) &&
      !words.some((word) => PICKS_PACKAGE.test(word))
    ) {
      scripts.push({ tool, script, folder });
    }
    if (WRITES_FILES.has(program)) continue;
    words.forEach((word, index) => {
      if (word.includes('/') && !OUTPUT_FLAG.test(words[index - 1] ?? ''))
        inputs.push({ name: tidyName(word), folder });
    });
  }
  // A subshell's `cd` ends with it.
  return { scripts, inputs, folder: line.trimStart().startsWith('(') ? start : folder };
}
