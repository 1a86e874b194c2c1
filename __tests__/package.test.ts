import { execSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from '@jest/globals';
import { projectRoot } from './support/cli.js';
import { cleanEnv, tempFolder, writeFiles } from './support/repo.js';

const read = (path) => readFileSync(join(projectRoot, path), 'utf8');

test("the README's example runs from the committed bundle, with no node_modules", () => {
  const clone = tempFolder();
  for (const folder of ['dist', 'fixtures/example'])
    cpSync(join(projectRoot, folder), join(clone, folder), { recursive: true });
  const [, command] = /```sh\nnode (.+)\n/.exec(read('README.md'));
  const { status, stdout } = spawnSync(process.execPath, command.split(' '), {
    cwd: clone,
    env: cleanEnv,
    encoding: 'utf8',
  });
  expect(status).toBe(1);
  expect(read('README.md')).toContain(`\`\`\`text\n${stdout}\`\`\``);
});

test('the packed tarball installs as a working command, with its licences', () => {
  const dir = writeFiles(tempFolder(), { 'package.json': { private: true } });
  const run = (command, cwd = dir) =>
    execSync(command, { cwd, env: cleanEnv, encoding: 'utf8', stdio: 'pipe' }).trim();
  const tarball = run(`npm pack --silent --pack-destination "${dir}"`, projectRoot);
  run(`npm install --offline --no-audit --no-fund ./${tarball}`);
  expect(run(`"${join(dir, 'node_modules/.bin/wavegate')}" --version`)).toBe(
    JSON.parse(read('package.json')).version,
  );
  expect(readFileSync(join(dir, 'node_modules/wavegate/dist/cli/licenses.txt'), 'utf8')).toContain(
    'markdown-it',
  );
});

test("only the Action's bundle holds a GitHub client", () => {
  expect(read('dist/action/index.js')).toContain('@octokit');
  expect(read('dist/cli/main.js')).not.toMatch(/@octokit|@actions\//);
});

test('every relative link in the manual leads to a file and a heading', () => {
  const inDocs = readdirSync(join(projectRoot, 'docs'), { recursive: true }).map((path) =>
    join('docs', path),
  );
  const prose = (page) => read(page).replace(/^(`{3,})[^]*?^\1$/gm, '');
  const anchors = (page) =>
    [...prose(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const dead = [
    'README.md',
    'CHANGELOG.md',
    'CONTRIBUTING.md',
    ...inDocs.filter((path) => path.endsWith('.md')),
  ].flatMap((page) =>
    [...prose(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].flatMap(
      ([link, path, anchor]) => {
        const target = path === '' ? page : join(dirname(page), path);
        const leads =
          existsSync(join(projectRoot, target)) &&
          (anchor === '' || anchors(target).includes(anchor));
        return leads ? [] : [`${page}: ${link}`];
      },
    ),
  );
  expect(dead).toEqual([]);
});
