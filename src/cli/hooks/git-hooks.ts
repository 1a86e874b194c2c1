import { InputError } from '../../errors.js';
import { failsRun, runGate } from '../../gate/gate.js';
import type { GateOptions } from '../../gate/options.js';
import { openFolder, type OpenFolder } from '../../gate/workspace.js';
import { lastKnown, tipsOf } from '../../repo/own-work.js';
import { Repository } from '../../repo/repository.js';
import { render } from '../../report/formats.js';
import { cliHost } from '../host.js';
import { emit, wantsColour } from '../output.js';
import { hookOptions, withoutEvidence } from './hook-options.js';

const DELETION = /^0+$/;

export function beforeCommit(dir: string): Promise<number> {
  const folder = openFolder(dir);
  return judge(folder, hookOptions(folder, folder.repository?.findCommit('HEAD') ?? null));
}

/** Judges, for each ref that is pushed, the commits that no remote has yet. */
export async function beforePush(readInput: () => Promise<string>, dir: string): Promise<number> {
  const folder = openFolder(dir);
  const { repository } = folder;
  if (!repository) throw new InputError(`${dir} is in no git repository`);
  // The pre-commit framework reads git's input itself, and hands on one ref.
  const lines = process.env.PRE_COMMIT
    ? [`- ${process.env.PRE_COMMIT_TO_REF ?? 'HEAD'}`]
    : (await readInput()).split('\n');
  let worst = 0;
  for (const [, pushed = '0', , onRemote = '0'] of lines.map((line) => line.split(' '))) {
    const tip = DELETION.test(pushed) ? undefined : repository.findCommit(pushed);
    if (tip === undefined) continue;
    const known = [
      ...tipsOf(repository, ['refs/remotes']),
      ...(DELETION.test(onRemote) ? [] : [onRemote]),
    ];
    const base = lastKnown(repository, tip, known);
    if (base === tip) continue;
    const isOnDisk = tip === repository.findCommit('HEAD') && !hasEdits(repository);
    const options = hookOptions(folder, base, tip);
    worst = Math.max(worst, await judge(folder, isOnDisk ? options : withoutEvidence(options)));
  }
  return worst;
}

export function hasEdits({ git }: Repository): boolean {
  return git.text(['status', '--porcelain', '--ignore-submodules', '--', '.']) !== '';
}

async function judge(folder: OpenFolder, options: GateOptions): Promise<number> {
  const report = await runGate(options, cliHost, folder);
  emit(
    render(report, 'text', {
      colour: wantsColour(),
      verbose: false,
      prefix: folder.repository?.prefix,
    }),
  );
  return failsRun(report, options) ? 1 : 0;
}
