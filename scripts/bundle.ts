import { execFileSync } from 'node:child_process';
import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { licencesOf } from './licences.js';

const NCC = 'node_modules/@vercel/ncc/dist/ncc/cli.js';

rmSync('dist', { recursive: true, force: true });
bundleAction();
await bundleCli();
// The plugin's root is dist/, so that installing it copies no sources and no lock file.
cpSync('plugin', 'dist', { recursive: true });

function bundleAction(): void {
  const options = ['--out', 'dist/action', '--license', 'licenses.txt', '--no-cache', '--quiet'];
  execFileSync(process.execPath, [NCC, 'build', 'src/action.ts', ...options], { stdio: 'inherit' });
}

/** The command runs in hooks and agents' loops. As one flat script it loads in half the time of ncc's. */
async function bundleCli(): Promise<void> {
  const { metafile } = await build({
    entryPoints: ['src/cli/index.ts', 'src/cli/main.ts'],
    outdir: 'dist/cli',
    // The entry point loads the rest with require, once Node's compile cache is on.
    external: ['./main.js'],
    supported: { 'dynamic-import': false },
    bundle: true,
    platform: 'node',
    format: 'cjs',
    mainFields: ['module', 'main'],
    // Names stay, so that a trace can be read.
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 200,
    legalComments: 'none',
    preserveSymlinks: true,
    metafile: true,
  });
  writeFileSync('dist/cli/package.json', '{\n  "type": "commonjs"\n}\n');
  writeFileSync('dist/cli/licenses.txt', licencesOf(Object.keys(metafile.inputs)));
}
