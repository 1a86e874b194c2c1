import { build } from 'esbuild';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('../..', import.meta.url));

// Bundles the sources into build/ in under a second, so that tests see edits before dist/ is rebuilt.
export default async function buildBundles() {
  if (process.env.WAVEGATE_BUNDLES === 'dist') return;
  await build({
    absWorkingDir: root,
    entryPoints: { 'cli/index': 'src/cli/index.ts', 'action/index': 'src/action.ts' },
    outdir: 'build',
    bundle: true,
    platform: 'node',
    format: 'esm',
    mainFields: ['module', 'main'],
    banner: {
      js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
    },
    logLevel: 'warning',
  });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await buildBundles();
