import { chmodSync, existsSync, readFileSync, realpathSync, renameSync, statSync } from 'node:fs';
import { delimiter, join, relative, resolve } from 'node:path';
import { applyEdits, modify } from 'jsonc-parser';
import { InputError } from '../../errors.js';
import { isRecord, parseJson } from '../../formats/data/data.js';
import { valueAt } from '../../formats/data/loose-data.js';
import { shellQuoted } from '../../formats/shell-word.js';
import type { OpenFolder } from '../../gate/workspace.js';
import { isInside } from '../../repo/content.js';
import { Repository } from '../../repo/repository.js';
import { ownBundle } from '../installation.js';
import { emit } from '../output.js';

const TIMEOUT_SECONDS = { SessionStart: 60, Stop: 900 };
const SHELL_SCRIPT = /^#!.{0,100}\b(?:ba|da|z|k)?sh\b/;
const OWN_BLOCK = /^# wavegate: begin\n[^]*?# wavegate: end\n/m;

/** Adds the hooks of Claude Code and git, beside those that are there. Returns what it did. */
export function installHooks({ root, repository }: OpenFolder): string[] {
  if (!repository) throw new InputError('hooks need a git repository: run "git init" first');
  const hook = prePushFileOf(repository);
  return [installAgentHooks(root), installPrePush(hook, repository)];
}

/** How other machines can call this copy, if they can: from the project, or from the PATH. */
function portableCall(root: string): string | undefined {
  const bundle = ownBundle();
  if (isInside(root, bundle))
    return `node "$CLAUDE_PROJECT_DIR"/${shellQuoted(relative(root, bundle).replaceAll('\\', '/'))}`;
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .map((folder) => join(folder, 'wavegate'))
    .find((file) => existsSync(file));
  return onPath !== undefined && realpathSync(onPath) === bundle ? 'wavegate' : undefined;
}

function installAgentHooks(root: string): string {
  const call = portableCall(root);
  // A path of this machine does not belong in the file that is committed.
  const name = `.claude/settings${call === undefined ? '.local' : ''}.json`;
  const command = `${call ?? `node ${shellQuoted(ownBundle())}`} hook claude`;
  const file = join(root, name);
  const before = existsSync(file) ? readFileSync(file, 'utf8') : '';
  let text = before.trim() === '' ? '{}\n' : before;
  for (const [event, timeout] of Object.entries(TIMEOUT_SECONDS)) {
    const data = parseJson(text);
    if ('problem' in data)
      throw new InputError(`${name}:${data.line}: ${data.problem}; it was left as it is`);
    const groups = valueAt(data.value, ['hooks', event]) ?? [];
    if (!isRecord(data.value) || !isRecord(data.value.hooks ?? {}) || !Array.isArray(groups))
      throw new InputError(`${name}: hooks.${event} is no list; the file was left as it is`);
    if (JSON.stringify(groups).includes(' hook claude"')) continue;
    const group = { hooks: [{ type: 'command', command, timeout }] };
    const indent = /^[ \t]+/m.exec(text)?.[0] ?? '  ';
    const formattingOptions = { insertSpaces: indent[0] === ' ', tabSize: indent.length };
    text = applyEdits(text, modify(text, ['hooks', event, -1], group, { formattingOptions }));
  }
  if (text === before) return `${name} already has the hooks for Claude Code.`;
  emit(text, file);
  return `Added the hooks for Claude Code to ${name}.`;
}

function prePushFileOf(repository: Repository): string {
  const { git, top } = repository;
  const folder = resolve(git.dir, git.text(['rev-parse', '--git-path', 'hooks']).trimEnd());
  if (![top, repository.gitFolder()].some((home) => isInside(home, folder))) {
    throw new InputError(
      `git's hooks are shared with other repositories, in ${folder}: call "wavegate hook pre-push" there yourself`,
    );
  }
  // Husky rewrites its own folder, and runs the scripts above it.
  return join(folder.replace(/(?<=\.husky)[\\/]_$/, ''), 'pre-push');
}

function installPrePush(file: string, { top, prefix }: Repository): string {
  const before = existsSync(file) ? readFileSync(file, 'utf8') : '#!/bin/sh\n';
  const name = relative(top, file);
  const block = prePushBlock(prefix);
  let text: string;
  if (OWN_BLOCK.test(before)) text = before.replace(OWN_BLOCK, () => block);
  else if (SHELL_SCRIPT.test(before)) text = before.replace(/\n|$/, () => `\n${block}`);
  else if (!before.startsWith('#!') && !before.includes('\0')) text = block + before;
  else {
    const kept = `${file}.before-wavegate`;
    if (existsSync(kept)) throw new InputError(`${name} is no shell script, and ${kept} is taken`);
    renameSync(file, kept);
    text = `#!/bin/sh\n${block}exec "$0.before-wavegate" "$@"\n`;
  }
  if (text === before) return `${name} already runs the gate.`;
  emit(text, file);
  chmodSync(file, statSync(file).mode | 0o111);
  return `Added the gate to ${name}.`;
}

/** It hands git's input on to the rest of the hook. A gate that is not installed stops no push. */
function prePushBlock(prefix: string): string {
  return `# wavegate: begin
wavegate_refs=$(cat)
wavegate_bundle=${shellQuoted(ownBundle())}
[ -f "$wavegate_bundle" ] || wavegate_bundle=$(command -v wavegate) || true
if [ -n "$wavegate_bundle" ] && command -v node >/dev/null; then
  printf '%s\\n' "$wavegate_refs" | node "$wavegate_bundle" hook pre-push ${shellQuoted(`./${prefix}`)} || exit 1
else
  echo 'wavegate is not installed, so this push is not checked' >&2
fi
[ -z "$wavegate_refs" ] || exec <<WAVEGATE
$wavegate_refs
WAVEGATE
# wavegate: end
`;
}
