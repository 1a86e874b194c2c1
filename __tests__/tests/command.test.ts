import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, test } from '@jest/globals';
import { commandsIn, passingRepo, runAction } from '../support/action.js';
import { check, cliBundle, findingsOf, wavegate } from '../support/cli.js';
import { TOKEN } from '../support/github-stand-in.js';
import { cleanEnv, tempFolder, TestRepo, writeFiles } from '../support/repo.js';
import { junit, testcase } from '../support/test-reports.js';

const FILES = {
  'green.xml': junit(testcase('a')),
  'red.xml': junit(testcase('a', { message: 'AssertionError: RED scaffold' })),
  'none.xml': junit(),
  // Starts a process in a session of its own, which holds the command's output open.
  'hang.cjs': `const child = require('child_process').spawn('sleep', ['60'], { detached: true, stdio: 'inherit' });
    require('fs').writeFileSync('pid', String(child.pid));
    console.log('started');`,
};

async function hasEnded(repo) {
  const pid = Number(readFileSync(join(repo.dir, 'pid'), 'utf8'));
  for (let tries = 0; tries < 100; tries++) {
    try {
      process.kill(pid, 0);
    } catch {
      return true;
    }
    await setTimeout(100);
  }
  return false;
}

test.each([
  ['writes its report', 'cp green.xml r.xml', null],
  ['fails for a RED test', 'cp red.xml r.xml; exit 1', null],
  ['leaves the earlier report', 'true', 'did not write it'],
  ['writes no report', 'rm r.xml', 'No report matches r.xml'],
  ['runs no tests', 'cp none.xml r.xml', 'holds no tests'],
  ['fails for no test', 'cp green.xml r.xml; exit 3', 'exited with 3, and no failing test'],
  [
    'fails and leaves nothing to read',
    'echo garbled > r.xml; exit 3',
    'exited with 3, and left no results',
  ],
  ['is not installed', 'no-such-runner', 'could not run a program'],
  [
    'drops a file from its report',
    'cp red.xml r.xml; echo "  ● Test suite failed to run"; exit 1',
    'is BROKEN',
  ],
  [
    'does not compile',
    'echo "A.java:3: error: cannot find symbol"; exit 1',
    'BROKEN, not RED (compile)',
  ],
])('a command that %s', (_, command, fault) => {
  const repo = new TestRepo().write({ ...FILES, 'r.xml': FILES['green.xml'] });
  const report = check(repo, '--test-command', command, '--test-report', 'r.xml');
  expect(report.findings).toMatchObject(
    fault ? [{ blocking: true, message: expect.stringContaining(fault) }] : [],
  );
});

test('output is read when no report is named, and is shown without its workflow commands', () => {
  const command = String.raw`printf '1..1\nok 1 - a::b\n :'; sleep 0.1; printf ':error::x\nsee ##[error]y\n'`;
  const args = ['check', new TestRepo().dir, '--format', 'json', '--test-command', command];
  const { stdout, stderr } = wavegate(args);
  expect(JSON.parse(stdout).tests).toMatchObject([{ name: 'a::b', class: 'green' }]);
  expect(stderr).toBe('1..1\nok 1 - a::b\n : :error::x\nsee ## [error]y\n');
});

test('the time limit ends all that the command started', async () => {
  const repo = new TestRepo().write(FILES);
  const report = check(repo, '--test-command', 'node hang.cjs', '--test-timeout', '3');
  expect(findingsOf(report, 'tests/no-results')).toMatchObject([
    { message: expect.stringContaining('stopped after 3 seconds') },
  ]);
  expect(await hasEnded(repo)).toBe(true);
});

test.each(['SIGINT', 'SIGTERM'])('%s ends the command too', async (signal) => {
  const repo = new TestRepo().write(FILES);
  const gate = spawn(
    process.execPath,
    [cliBundle, 'check', repo.dir, '--test-command', 'node hang.cjs'],
    { env: cleanEnv },
  );
  await once(gate.stderr, 'data');
  gate.kill(signal);
  expect(await once(gate, 'exit')).toEqual([null, signal]);
  expect(await hasEnded(repo)).toBe(true);
});

describe('in the Action', () => {
  const run = (repo, inputs, env) =>
    runAction({
      dir: repo.dir,
      github: { url: 'https://github.invalid' },
      eventName: 'workflow_dispatch',
      payload: {},
      inputs,
      env,
    });

  test('the command sees no token, and its output issues no workflow command', async () => {
    const command = 'env > seen; echo "::error::forged"; cat green.xml';
    const repo = passingRepo().write(FILES);
    const { log, report } = await run(
      repo,
      { 'test-command': command },
      { ALIAS: `Bearer ${TOKEN}`, KEPT: 'yes' },
    );
    const seen = readFileSync(join(repo.dir, 'seen'), 'utf8');
    expect(seen).toContain('KEPT=yes');
    expect(seen).not.toMatch(new RegExp(`${TOKEN}|GITHUB_OUTPUT`));
    const word = /^::stop-commands::(.{36})$/m.exec(log)[1];
    expect(commandsIn(log).join('\n')).toContain(
      `::stop-commands::${word}\n::error::forged\n::${word}::`,
    );
    expect(report.tests).toMatchObject([{ name: 'a', class: 'green' }]);
  });

  test('the time limit holds', async () => {
    const repo = passingRepo().write(FILES);
    const { status, report } = await run(repo, {
      'test-command': 'node hang.cjs',
      'test-timeout': '3',
    });
    expect(findingsOf(report, 'tests/no-results')[0].message).toContain('stopped after');
    expect(status).toBe(1);
    expect(await hasEnded(repo)).toBe(true);
  });
});

test("the command's bash reads no start-up file", () => {
  const home = writeFiles(tempFolder(), { '.bashrc': 'exit 9\n' });
  const args = ['check', new TestRepo().write(FILES).dir, '--test-command', 'cat green.xml'];
  expect(wavegate(args, { env: { HOME: home, SHLVL: '0' } }).status).toBe(0);
});

describe('a command of several lines', () => {
  const TAP = (result) => String.raw`printf '1..1\n${result} 1 - a\n# RED scaffold\n'`;
  const [RED, GREEN] = [`(${TAP('not ok')}; exit 1)`, TAP('ok')];
  const writing = (name, report) => `(cp ${name}.xml out/${report}.xml; test ${name} = green)`;
  const REPORTS = ['--test-report', 'out/*.xml'];
  const judge = (lines, flags) =>
    check(
      new TestRepo().write({ ...FILES, 'out/.keep': '' }),
      '--test-command',
      lines.join('\n'),
      ...flags,
    );

  test.each([
    ['before GREEN tests', ['false build', GREEN], []],
    ['before RED tests', ['false build', RED], []],
    ['after RED tests', [RED, 'false build'], []],
    ['before a report of RED tests', ['false build', writing('red', 1)], REPORTS],
    ['between two runners', [writing('red', 1), 'false build', writing('green', 2)], REPORTS],
  ])('blocks on a line that fails %s', (_, lines, flags) => {
    expect(judge(lines, flags).findings).toMatchObject([
      {
        blocking: true,
        message: expect.stringContaining('no failing test explains it: false build.'),
      },
    ]);
  });

  test.each([
    ['two runners that print', [RED, GREEN], [], 2],
    ['two runners that write reports', [writing('red', 1), writing('green', 2)], REPORTS, 2],
    ['a runner whose file a later line prints', [`${RED} > r.tap`, 'cat r.tap'], [], 1],
    ['a line that may fail', ['false || true', GREEN], [], 1],
    ["bash's own syntax", ['words=(a b)', `[[ \${words[1]} == b ]] && ${GREEN}`], [], 1],
  ])('passes with %s', (_, lines, flags, tests) => {
    const report = judge(lines, flags);
    expect(report.findings).toEqual([]);
    expect(report.tests).toHaveLength(tests);
  });
});
