import { execSync, spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, test } from '@jest/globals';
import { parse } from 'yaml';
import { check, cliBundle, findingsOf, projectRoot, wavegate } from './support/cli.js';
import { cleanEnv, tempFolder, writeFiles } from './support/repo.js';
import { changed, ratchet, SHIP, shop, suite, TAX } from './support/shop.js';
import { codeBlocksIn, readProjectFile } from './support/workflows.js';

const pages = [
  'README.md',
  ...readdirSync(join(projectRoot, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const yamlBlocks = pages.flatMap((page) => codeBlocksIn(page, 'yaml'));
const manifest = JSON.parse(readProjectFile('package.json'));

test.each(yamlBlocks.filter(({ content }) => !/^(?:jobs|repos):/m.test(content)))(
  'the configuration at $place opens',
  ({ content }) =>
    expect(check(writeFiles(tempFolder(), { '.github/wavegate.yml': content })).status).toBe(0),
);

test.each(['README.md', 'docs/recipes.md', 'docs/hooks.md', 'docs/blocked.md'])(
  'the commands of %s run',
  (page) => {
    const repo = shop({ 'package.json': { scripts: { test: 'node --test' } } });
    repo.commit();
    const bin = tempFolder();
    writeFileSync(join(bin, 'wavegate'), `#!/bin/sh\nexec node "${cliBundle}" "$@"\n`, {
      mode: 0o755,
    });
    const env = { ...cleanEnv, PATH: bin + delimiter + cleanEnv.PATH };
    const inline = readProjectFile(page).match(/(?<=`)wavegate init --action [^`]+/g) ?? [];
    const lines = [
      ...codeBlocksIn(page, 'sh').flatMap(({ content }) => content.trim().split('\n')),
      ...inline,
    ];
    // The tests of the package run the example and the installation.
    const own = lines.filter(
      (line) => !/^(?:node dist\/|npm install --global |npm ci && npm test$)/.test(line),
    );
    expect(own).not.toEqual([]);
    for (const line of own) {
      expect([line, spawnSync('sh', ['-c', line], { cwd: repo.dir, env }).status]).toEqual([
        line,
        0,
      ]);
    }
  },
);

test("the README's installation works from a git address", () => {
  const [source, home] = [tempFolder(), tempFolder()];
  for (const path of ['package.json', 'dist/cli'])
    cpSync(join(projectRoot, path), join(source, path), { recursive: true });
  const run = (command) =>
    execSync(command, { cwd: source, env: cleanEnv, encoding: 'utf8', stdio: 'pipe' });
  run(
    'git init -q && git add . && git -c user.name=Test -c user.email=test@example.com commit -qm add',
  );
  const [install] = /^npm install --global \S+/m.exec(readProjectFile('README.md'));
  run(`${install.replace(/https:.*/, `file://${source}`)} --prefix "${home}" --offline --no-audit`);
  expect(run(`"${join(home, 'bin/wavegate')}" --version`).trim()).toBe(manifest.version);
});

test('the plugin and the pre-commit hooks that the manual names exist', () => {
  const marketplace = JSON.parse(readProjectFile('.claude-plugin/marketplace.json'));
  expect(readProjectFile('README.md')).toContain(
    `/plugin install ${marketplace.plugins[0].name}@${marketplace.name}\n`,
  );
  const [{ rev, hooks }] = parse(codeBlocksIn('docs/hooks.md', 'yaml')[0].content).repos;
  const idsOf = (list) => list.map(({ id }) => id);
  expect([rev, idsOf(hooks)]).toEqual([
    `v${manifest.version}`,
    idsOf(parse(readProjectFile('.pre-commit-hooks.yaml'))),
  ]);
});

test('"The gate blocked me" covers every rule that blocks, and its waiver works', () => {
  const page = readProjectFile('docs/blocked.md');
  const blocking = wavegate(['explain']).stdout.match(/^\S+(?= +error )/gm);
  expect(blocking.filter((rule) => !page.includes(`\`${rule}\``))).toEqual([]);
  const waiver = codeBlocksIn('docs/blocked.md', 'js')[0].content;
  const report = ratchet(changed({}, suite(TAX, waiver + SHIP.replace('test(', 'test.skip('))));
  expect(findingsOf(report, 'tests/lost')).toMatchObject([
    { blocking: false, waived: expect.any(String) },
  ]);
});

test('a release fills in the address everywhere, and has its changelog entry', () => {
  const dir = tempFolder();
  for (const path of ['package.json', ...pages]) cpSync(join(projectRoot, path), join(dir, path));
  const [tsx, script] = ['node_modules/.bin/tsx', 'scripts/set-address.ts'].map((path) =>
    join(projectRoot, path),
  );
  execSync(`"${tsx}" "${script}" acme/gate`, { cwd: dir });
  const read = (path) => readFileSync(join(dir, path), 'utf8');
  expect(JSON.parse(read('package.json')).repository.url).toBe(
    'git+https://github.com/acme/gate.git',
  );
  expect(read('README.md')).toContain('uses: acme/gate@v1');
  expect(pages.filter((page) => read(page).includes('OWNER/wavegate'))).toEqual([]);
  expect(readProjectFile('CHANGELOG.md')).toContain(`\n## ${manifest.version}\n`);
});
