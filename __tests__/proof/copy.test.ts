import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { check, cliBundle, findingsOf, wavegate } from '../support/cli.js';
import {
  NODE_TEST,
  nodeTests,
  oneStepRepo,
  prove,
  stepResults,
  STUB,
  WORKING,
} from '../support/proof-repo.js';
import { cleanEnv, tempFolder, writeFiles } from '../support/repo.js';

const resultOf = (target, ...flags) => stepResults(prove(target, ...flags))['01-01'];
const manifest = { name: '@farm/frost', exports: './frost.mjs' };
const library = { 'package.json': { main: 'index.js' }, 'index.js': 'exports.limit = -2;' };

function link(target, path) {
  mkdirSync(dirname(path), { recursive: true });
  symlinkSync(target, path);
}

function expectInconclusive(report, reason) {
  expect(stepResults(report)).toEqual({ '01-01': 'inconclusive' });
  expect(report.findings.map(({ rule }) => rule)).toEqual(['tests/proof-inconclusive']);
  expect(report.findings[0].message).toMatch(reason);
}

describe("the copy runs the base's code", () => {
  const workspace = () =>
    oneStepRepo({ base: { 'src/package.json': manifest }, module: '@farm/frost' });

  test.each([
    ['linked', []],
    ['copied for a setup command', ['--setup-command', 'true']],
  ])('through a workspace link, with packages %s', (_, flags) => {
    const repo = workspace();
    link('../../src', join(repo.dir, 'node_modules/@farm/frost'));
    expect(resultOf(repo, ...flags)).toBe('proved');
  });

  test('through a node_modules that is itself a link, beside an installed library', () => {
    const imports = "import { warns } from '@farm/frost'; import { limit } from 'limits';";
    const repo = oneStepRepo({
      base: { 'src/package.json': manifest },
      step: { 'test/frost.test.mjs': nodeTests(imports, { 'warns of frost': 'warns(limit)' }) },
    });
    const store = join(tempFolder(), 'node_modules');
    writeFiles(join(store, '.pnpm/limits@1/node_modules/limits'), library);
    link('.pnpm/limits@1/node_modules/limits', join(store, 'limits'));
    link(join(repo.dir, 'src'), join(store, '@farm/frost'));
    link(store, join(repo.dir, 'node_modules'));
    expect(resultOf(repo)).toBe('proved');
  });

  test('when the command and the report name the checkout by its absolute path', () => {
    const repo = oneStepRepo();
    const file = join(repo.dir, 'r.tap');
    const command = `cd ${repo.dir} && ${NODE_TEST} > ${file}`;
    expect(resultOf(repo, '--test-command', command, '--test-report', file)).toBe('proved');
    expect(readFileSync(file, 'utf8')).toContain('# pass 1');
  });

  test("with a report outside the checkout, which is the head's again afterwards", () => {
    const file = join(tempFolder(), 'r.tap');
    const flags = ['--test-command', `${NODE_TEST} > ${file}`, '--test-report', file];
    expect(resultOf(oneStepRepo(), ...flags)).toBe('proved');
    expect(readFileSync(file, 'utf8')).toContain('# pass 1');
  });

  test('for a folder below the top, with packages at the top', () => {
    const imports = "import { warns } from '../src/frost.mjs'; import { limit } from 'limits';";
    const step = {
      'test/frost.test.mjs': nodeTests(imports, { 'warns of frost': 'warns(limit)' }),
    };
    const repo = oneStepRepo({ under: 'apps/café app/', step });
    writeFiles(join(repo.dir, 'node_modules/limits'), library);
    expect(resultOf(join(repo.dir, 'apps/café app'))).toBe('proved');
  });

  test('with the head given as a commit, and with a test edited but not committed', () => {
    const repo = oneStepRepo();
    expect(resultOf(repo, '--head', 'HEAD')).toBe('proved');
    repo.write({ 'test/frost.test.mjs': nodeTests('', { 'warns of frost': 'true' }) });
    expect(resultOf(repo)).toBe('never-red');
  });

  test('with local settings and a git repository at hand', () => {
    const repo = oneStepRepo().write({ '.env': 'LIMIT=0\n' });
    const command = `test -f .env && git log -1 > /dev/null && ${NODE_TEST}`;
    expect(resultOf(repo, '--test-command', command)).toBe('proved');
  });
});

describe('ignored build output', () => {
  const built = () =>
    oneStepRepo({ module: '../dist/frost.mjs' }).write({ 'dist/frost.mjs': WORKING });

  test('is rebuilt from the base by a setup command', () => {
    expect(resultOf(built(), '--setup-command', 'cp -R src dist')).toBe('proved');
  });

  test('proves nothing by being absent', () => {
    expectInconclusive(prove(built()), /the copy lacks dist/);
  });

  test('proves nothing when its absence fails an assertion', () => {
    const imports = "import { existsSync } from 'node:fs';";
    const tests = nodeTests(imports, { 'warns of frost': "existsSync('dist/frost.mjs')" });
    const repo = oneStepRepo({ step: { 'test/frost.test.mjs': tests } });
    expectInconclusive(prove(repo.write({ 'dist/frost.mjs': WORKING })), /the copy lacks dist/);
  });
});

describe('the proof is inconclusive', () => {
  test("when node_modules holds a copy of the head's package", () => {
    const repo = oneStepRepo({ base: { 'src/package.json': manifest }, module: '@farm/frost' });
    const installed = { 'package.json': manifest, 'frost.mjs': WORKING };
    writeFiles(join(repo.dir, 'node_modules/@farm/frost'), installed);
    expectInconclusive(prove(repo), /a copy of the head's @farm\/frost/);
  });

  test('when a test names the checkout by its absolute path', () => {
    const repo = oneStepRepo();
    const imports = `import { warns } from '${repo.dir}/src/frost.mjs';`;
    repo.write({ 'test/frost.test.mjs': nodeTests(imports, { 'warns of frost': 'warns(-2)' }) });
    expectInconclusive(prove(repo), /by its absolute path/);
  });

  test('when a test may be talking to a server that runs the head', () => {
    const tests = nodeTests("const url = 'http://localhost';", { 'warns of frost': 'url' });
    const repo = oneStepRepo({ step: { 'test/frost.test.mjs': tests } });
    expectInconclusive(prove(repo), /outside the copy/);
  });

  test('when the copy breaks on something that the change does not add', () => {
    const repo = oneStepRepo({ base: { 'src/frost.mjs': `import 'left-pad';\n${STUB}` } });
    expectInconclusive(prove(repo), /something that the change does not add/);
  });

  test("when the copy's run writes nothing, and a committed report came along", () => {
    const repo = oneStepRepo({
      base: { 'r.tap': 'TAP version 13\nok 1 - warns of frost\n1..1\n' },
    });
    const command = `grep -q degrees src/frost.mjs && ${NODE_TEST} > r.tap`;
    expectInconclusive(
      prove(repo, '--test-command', command, '--test-report', 'r.tap'),
      /no result/,
    );
  });

  test('when the setup command fails', () => {
    const report = prove(oneStepRepo(), '--setup-command', 'echo "Error: no compiler"; exit 3');
    expectInconclusive(report, /setup command failed in the copy \(Error: no compiler\)/);
  });

  test('when the work tree is not the head', () => {
    const repo = oneStepRepo();
    repo.commit({ 'src/frost.mjs': 'export const warns = () => true;' });
    expectInconclusive(prove(repo, '--base', 'HEAD~2', '--head', 'HEAD~1'), /not the head/);
  });

  test('without a base', () => {
    const report = check(
      oneStepRepo(),
      '--only',
      'tests',
      '--prove-red',
      '--test-command',
      NODE_TEST,
    );
    expect(report.proof).toMatchObject({ status: 'inconclusive', steps: [] });
    expect(findingsOf(report, 'tests/proof-inconclusive')[0].message).toMatch(/no base/);
  });
});

describe('nothing is left behind', () => {
  const stateOf = (dir) =>
    readdirSync(dir, { recursive: true })
      .filter((path) => statSync(join(dir, path)).isFile())
      .map((path) => [path, readFileSync(join(dir, path), 'hex')]);
  const argsFor = (repo, ...flags) => [
    ...['check', repo.dir, '--only', 'tests', '--base', 'HEAD~1', '--prove-red'],
    ...['--test-command', NODE_TEST, ...flags],
  ];

  test.each([
    ['a proof', 'echo "// installed" >> node_modules/limits/index.js && git add -A'],
    ['a failure', 'rm -r node_modules/limits/* && exit 1'],
  ])('after %s: the checkout, its packages and .git are as they were', (_, setup) => {
    const [repo, temp] = [oneStepRepo(), tempFolder()];
    writeFiles(join(repo.dir, 'node_modules/limits'), library);
    repo.write({ 'src/staged.mjs': STUB }).git('add', 'src/staged.mjs');
    const before = stateOf(repo.dir);
    const { status } = wavegate(argsFor(repo, '--setup-command', setup), { env: { TMPDIR: temp } });
    expect(status).toBe(0);
    expect(stateOf(repo.dir)).toEqual(before);
    expect(readdirSync(temp)).toEqual([]);
  });

  test.each(['SIGINT', 'SIGTERM'])('after %s', async (signal) => {
    const temp = tempFolder();
    const args = argsFor(oneStepRepo(), '--setup-command', 'echo in-the-copy; sleep 20');
    const child = spawn(process.execPath, [cliBundle, ...args], {
      env: { ...cleanEnv, TMPDIR: temp },
    });
    await new Promise((resolve) =>
      child.stderr.on('data', (text) => String(text).includes('in-the-copy') && resolve()),
    );
    expect(readdirSync(temp)).toHaveLength(1);
    child.kill(signal);
    const [status] = await once(child, 'exit');
    expect(status).not.toBe(0);
    expect(readdirSync(temp)).toEqual([]);
  });
});
