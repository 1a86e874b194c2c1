import { readdirSync, readFileSync, writeFileSync } from 'node:fs';

// `repository` in package.json is the one place that says where wavegate lives. The docs follow it.
const [address = ''] = process.argv.slice(2);
if (!/^[\w-]+\/[\w.-]+$/.test(address)) throw new Error('usage: npm run set-address -- OWNER/REPO');

const manifest = JSON.parse(readFileSync('package.json', 'utf8')) as {
  repository?: { url: string };
};
const former =
  /github\.com\/(.+)\.git$/.exec(manifest.repository?.url ?? '')?.[1] ?? 'OWNER/wavegate';
const repository = { type: 'git', url: `git+https://github.com/${address}.git` };
writeFileSync('package.json', `${JSON.stringify({ ...manifest, repository }, null, 2)}\n`);

const pages = readdirSync('docs').filter((name) => name.endsWith('.md'));
for (const page of ['README.md', ...pages.map((name) => `docs/${name}`)]) {
  const text = readFileSync(page, 'utf8').replace(/^`OWNER\/wavegate` stands for .*\n\n?/m, '');
  writeFileSync(page, text.replaceAll(former, address));
}
