import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { networkInterfaces, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { Forge } from './forge/forge.js';
import { tryWorkflow } from './forge/story.js';

// Runs our workflows on a real Gitea, through act and the real actions/checkout. Linux only.
const { values } = parseArgs({
  options: {
    // The bin folder that holds gitea and act. Without it, micromamba installs them.
    tools: { type: 'string' },
    checkout: { type: 'string', default: 'https://github.com/actions/checkout' },
    inside: { type: 'string' },
  },
});

if (values.inside === undefined) prepareAndIsolate();
else await runInside(values.inside);

/** act opens a socket toward a public address, so it only ever runs where loopback is all there is. */
function prepareAndIsolate(): void {
  const home = mkdtempSync(join(tmpdir(), 'wavegate-forge-'));
  try {
    const tools = resolve(values.tools ?? join(home, 'tools/bin'));
    if (values.tools === undefined) {
      const create = [
        'create',
        '--quiet',
        '--yes',
        '--prefix',
        join(home, 'tools'),
        '--channel',
        'conda-forge',
      ];
      execFileSync('micromamba', [...create, 'gitea', 'act'], { stdio: 'inherit' });
    }
    execFileSync('git', ['clone', '--quiet', values.checkout, join(home, 'checkout')]);
    mkdirSync(join(home, 'wavegate'));
    for (const path of ['action.yml', 'dist', 'package.json'])
      cpSync(path, join(home, 'wavegate', path), { recursive: true });
    // Gitea refuses to run as root, which raising the interface takes.
    const enter = 'ip link set lo up && exec unshare --map-user=1000 --map-group=1000 "$@"';
    const self = [
      process.execPath,
      ...process.execArgv,
      ...process.argv.slice(1, 2),
      '--inside',
      home,
    ];
    const { status } = spawnSync(
      'unshare',
      ['--map-root-user', '--net', 'sh', '-c', enter, 'sh', ...self],
      {
        stdio: 'inherit',
        env: { PATH: `${process.env.PATH ?? ''}:${tools}`, HOME: home, USER: 'runner' },
      },
    );
    process.exitCode = status ?? 1;
  } finally {
    rmSync(home, { recursive: true, force: true });
  }
}

async function runInside(home: string): Promise<void> {
  if (Object.keys(networkInterfaces()).join() !== 'lo')
    throw new Error('this must run with loopback alone');
  const forge = await Forge.start(home);
  try {
    const readme = /```yaml\n([^]*?)```/.exec(readFileSync('README.md', 'utf8'))?.[1] ?? '';
    const action = /uses: (\S+\/\S+@v1)/.exec(readme)?.[1] ?? '';
    const init = (dir: string): string =>
      execFileSync('node', ['dist/cli/index.js', 'init', dir, '--print', '--action', action], {
        encoding: 'utf8',
      });
    await tryWorkflow(forge, 'readme', action, () => readme);
    await tryWorkflow(forge, 'init', action, init);
  } finally {
    forge.stop();
  }
}
