import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from '@jest/globals';
import { parse } from 'yaml';
import { starterWorkflow } from '../../src/cli/init/starter-workflow.js';
import { testSuitesOf } from '../../src/project/code/test-suites.js';
import { folderSnapshot } from '../../src/repo/work-tree-snapshot.js';
import { NO_COMMIT, push, runAction } from '../support/action.js';
import { cliBundle, wavegate } from '../support/cli.js';
import { startGitHub } from '../support/github-stand-in.js';
import { tempFolder, TestRepo, writeFiles } from '../support/repo.js';
import { workflowProblems } from '../support/workflows.js';

const WORKFLOW = '.github/workflows/wavegate.yml';
const needing = (name) => ({ 'package.json': { devDependencies: { [name]: '1' } } });
const scripted = (line) => ({ 'package.json': { scripts: { test: line } } });
const writtenTo = (dir) => readFileSync(join(dir, WORKFLOW), 'utf8');
const gateStep = (workflow) => parse(workflow).jobs.wavegate.steps.at(-1);

test.each([
  ['npx vitest run', needing('vitest')],
  ['pnpm exec jest --json', { ...needing('jest'), 'pnpm-lock.yaml': '' }],
  ['yarn mocha', { ...needing('mocha'), 'yarn.lock': '' }],
  ['npx cucumber-js', needing('@cucumber/cucumber')],
  ['npx playwright test', needing('@playwright/test')],
  ['bun test', { ...scripted('bun test'), 'bun.lock': '' }],
  ['python -m pytest', { 'pyproject.toml': '[project]', 'package.json': {} }],
  ['uv run pytest', { 'pyproject.toml': '', 'uv.lock': '' }],
  ['poetry run behave', { 'pyproject.toml': 'behave = "1"', 'poetry.lock': '' }],
  ['go test -json', { 'go.mod': '', 'web/package.json': { jest: {} } }],
  ['cargo test', { 'Cargo.toml': '' }],
  ['cd "Frost Api" && dotnet test', { 'Frost Api/Frost.sln': '', 'docs/Gemfile': 'rspec' }],
  ['./mvnw', { 'pom.xml': '', mvnw: '' }],
  ['gradle test', { 'build.gradle.kts': '' }],
  ['swift test', { 'Package.swift': '' }],
  ['bundle exec rspec', { Gemfile: "gem 'rspec'" }],
  ['vendor/bin/phpunit', { 'composer.json': { 'require-dev': { 'phpunit/phpunit': '9' } } }],
])('a valid workflow runs %s', async (command, files) => {
  const [suite] = testSuitesOf(folderSnapshot(writeFiles(tempFolder(), files)), '');
  const workflow = starterWorkflow({ action: 'a/wavegate@v1', branch: 'main', prefix: '', suite });
  expect(gateStep(workflow).with['test-command'].slice(0, command.length)).toBe(command);
  expect(await workflowProblems(workflow)).toEqual([]);
  expect(parse(workflow).jobs.wavegate.steps[0].with['persist-credentials']).toBe(false);
});

test("the written inputs run a subfolder's tests through the Action", async () => {
  const repo = new TestRepo();
  repo.git('switch', '-qc', 'develop');
  const head = repo.commit({
    'apps/frost/web/package.json': scripted('node --test')['package.json'],
    'apps/frost/web/a.test.js': `require('node:test')('warns', () => require('node:assert').equal(1, 2));`,
  });
  const { status, stdout } = wavegate(['init', 'apps/frost', '--action', 'acme/wavegate@v1'], {
    cwd: repo.dir,
  });
  expect({ status, stdout }).toEqual({ status: 0, stdout: expect.stringContaining('node:test') });
  const workflow = writtenTo(repo.dir);
  expect(parse(workflow).on.push.branches).toEqual(['develop']);
  expect(gateStep(workflow).uses).toBe('acme/wavegate@v1');

  const { outputs } = await runAction({
    dir: repo.dir,
    github: await startGitHub(),
    eventName: 'push',
    payload: push('main', NO_COMMIT, head),
    inputs: gateStep(workflow).with,
  });
  expect(outputs).toMatchObject({ red: '1', broken: '0' });
});

test('without a runner the workflow is still valid, and init says what is left to do', async () => {
  const dir = tempFolder();
  expect(wavegate(['init', dir, '--action', 'acme/wavegate@v1']).stdout).toMatch(/No test runner/);
  expect(await workflowProblems(writtenTo(dir))).toEqual([]);
});

test('nothing is overwritten, and --print writes nothing', () => {
  const dir = writeFiles(tempFolder(), { [WORKFLOW]: 'mine' });
  const refused = { status: 2, stderr: expect.stringContaining('left alone') };
  expect(wavegate(['init', dir])).toMatchObject(refused);
  expect(gateStep(wavegate(['init', dir, '--print']).stdout).uses).toContain('/wavegate@');
  expect(writtenTo(dir)).toBe('mine');
});

test('a link does not lead init out of the repository', () => {
  const [dir, outside] = [tempFolder(), tempFolder()];
  symlinkSync(outside, join(dir, '.github'));
  expect(wavegate(['init', dir]).stderr).toContain('a link leads out');
  expect(readdirSync(outside)).toEqual([]);
});

test('an address without a ref is refused', () => {
  const { status, stderr } = wavegate(['init', tempFolder(), '--action', 'acme/wavegate']);
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining('REPO@REF') });
});

/** Runs a copy of the command that lies in a package with these fields. */
function initFrom(fields, ...args) {
  const manifest = { version: '1.4.2', type: 'module', bin: { wavegate: 'x' }, ...fields };
  const home = writeFiles(tempFolder(), { 'package.json': manifest });
  cpSync(dirname(cliBundle), join(home, 'dist/cli'), { recursive: true });
  const command = [join(home, 'dist/cli/index.js'), 'init', ...args];
  return spawnSync(process.execPath, command, { encoding: 'utf8' });
}

test.each([
  'acme/wave.gate',
  'github:acme/wave.gate',
  { type: 'git', url: 'git+https://github.com/acme/wave.gate.git' },
])('a release knows its address from the repository %j', (repository) => {
  const dir = tempFolder();
  expect(initFrom({ repository }, dir).status).toBe(0);
  expect(gateStep(writtenTo(dir)).uses).toBe('acme/wave.gate@v1');
});

test.each([
  ['no repository', {}],
  ['another forge', { repository: 'https://example.com/acme/wavegate' }],
  ["another project's manifest", { repository: 'acme/frost', bin: undefined }],
])('with %s, init names the flag and writes nothing', (_, fields) => {
  const dir = tempFolder();
  expect(initFrom(fields, dir)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('pass --action'),
  });
  expect(readdirSync(dir)).toEqual([]);
});

test('--print needs no address, and says what to replace', () => {
  const { status, stdout, stderr } = initFrom({}, tempFolder(), '--print');
  expect([status, gateStep(stdout).uses]).toEqual([0, 'OWNER/wavegate@v1']);
  expect(stderr).toContain('Replace OWNER/wavegate@v1');
});
