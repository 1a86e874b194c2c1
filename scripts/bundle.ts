import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';

const NCC = 'node_modules/@vercel/ncc/dist/ncc/cli.js';
const ENTRY_POINTS = { cli: 'src/cli/index.ts', action: 'src/action.ts' };

rmSync('dist', { recursive: true, force: true });
for (const [name, entry] of Object.entries(ENTRY_POINTS)) {
  const options = ['--out', `dist/${name}`, '--license', 'licenses.txt', '--no-cache', '--quiet'];
  execFileSync(process.execPath, [NCC, 'build', entry, ...options], { stdio: 'inherit' });
}
