import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { alertsRepo, DOCS, grpcDesign } from './support/alerts-feature.js';
import { check, projectRoot, wavegate } from './support/cli.js';
import { TestRepo } from './support/repo.js';

const blocked = alertsRepo('design');
blocked.commit(grpcDesign);
const run = (flags, options) => wavegate(['check', blocked.dir, ...flags], options);

describe('bad input gets one line and exit 2', () => {
  test.each([
    [[], 'no command given'],
    [['chekc'], 'unknown command "chekc"; did you mean "check"?'],
    [['check', 'no/such/folder'], 'no such folder: no/such/folder'],
    [['check', 'README.md'], 'not a folder: README.md'],
    [['check', '.', 'again'], 'unexpected argument "again"'],
    [['check', '--bse', 'main'], 'unknown flag "--bse"; did you mean "--base"?'],
    [['check', '--base'], '--base needs a value'],
    [['check', '--base', '--format', 'json'], '--base needs a value'],
    [['check', '--base', 'nowhere'], 'unknown ref "nowhere"'],
    [['check', '--head', 'nowhere'], 'unknown ref "nowhere"'],
    [['check', '--only', 'step'], 'unknown check "step"; did you mean "steps"?'],
    [['check', '--feature', 'alert'], 'unknown feature "alert"; did you mean "alerts"?'],
    [['check', '--preset', 'lax'], 'unknown preset "lax"'],
    [['check', '--format', 'xml'], 'unknown format "xml"'],
    [['check', '--config', 'none.yml'], 'no such configuration file: none.yml'],
    [['check', '--max-scaffolds', '-1'], 'max-scaffolds must be a whole number'],
    [['check', '--prove-red'], 'prove-red needs test-command'],
    [['check', '--output', 'README.md/report'], 'cannot write README.md/report'],
    [['explain', 'steps/missing'], 'did you mean "steps/'],
  ])('%j', (args, message) => {
    const { status, stdout, stderr } = wavegate(args, { cwd: blocked.dir });
    expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
    expect(stderr).toContain(message);
    expect(stderr).toMatch(/^wavegate: .*\n$/);
  });
});

test('a repository without features passes, and says that there was nothing to check', () => {
  const repo = new TestRepo();
  repo.commit({ 'main.py': 'print(1)\n' });
  const { status, stdout } = wavegate(['check', repo.dir]);
  expect(status).toBe(0);
  expect(stdout).toContain('Nothing to check');
});

test('text gives the verdict, then the checks, then what blocks at its path:line', () => {
  const { status, stdout } = run([]);
  expect(status).toBe(1);
  expect(stdout).toMatch(
    /^wavegate: blocked by 1 finding.*\n\n.*reading[^]*contradictions +failed[^]*Blocking/,
  );
  expect(stdout).toContain(`${DOCS}/design/wave-decisions.md:5 `);
  expect(stdout).toContain(`${DOCS}/discuss/wave-decisions.md:5`);
  expect(stdout).not.toContain('\u001b');
});

test('NO_COLOR wins over FORCE_COLOR', () => {
  expect(run([], { env: { FORCE_COLOR: '1' } }).stdout).toContain('\u001b[31m');
  expect(run([], { env: { FORCE_COLOR: '1', NO_COLOR: '1' } }).stdout).not.toContain('\u001b');
});

test('--output writes the chosen format to a file, and keeps the exit code', () => {
  const file = join(blocked.dir, '.git/out/report.md');
  expect(run(['--format', 'markdown', '--output', file])).toMatchObject({ status: 1, stdout: '' });
  expect(readFileSync(file, 'utf8')).toMatch(/^## .*blocked by 1 finding/);
});

test('--only skips the other checks, and says so', () => {
  const report = check(blocked, '--only', 'reading,steps');
  expect(report.status).toBe(0);
  expect(report.checks).toContainEqual({
    name: 'contradictions',
    status: 'skipped',
    reason: 'not selected',
  });
});

test('the same commits give the same bytes', () => {
  const flags = ['--base', 'HEAD~1', '--head', 'HEAD', '--format', 'json'];
  expect(run(flags, { env: { TZ: 'Asia/Tokyo', LANG: 'tr_TR' } }).stdout).toBe(run(flags).stdout);
});

test('explain gives the reason, the fix and both levels', () => {
  expect(wavegate(['explain', 'gate/loosened']).stdout).toMatch(
    /Why: .+\n\nFix: .+\n\nLevel: warning under recommended, error under strict/,
  );
});

test.each(['steps/time-order', 'scenarios/uncovered-failure-mode'])(
  'the retired %s is still explained, configured and waived',
  (id) => {
    expect(wavegate(['explain', id])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('Retired'),
    });
    const repo = new TestRepo();
    repo.commit({ '.github/wavegate.yml': `rules:\n  ${id}: error\n` });
    repo.commit({ 'NOTES.md': `<!-- wavegate-ignore ${id} -- known -->\n` });
    const { status, stdout } = wavegate([
      'check',
      repo.dir,
      '--base',
      'HEAD~1',
      '--format',
      'json',
    ]);
    expect({ status, findings: JSON.parse(stdout).findings }).toMatchObject({
      status: 0,
      findings: [{ rule: 'gate/loosened' }],
    });
  },
);

test('--version is the version of the package', () => {
  const { version } = JSON.parse(readFileSync(join(projectRoot, 'package.json'), 'utf8'));
  expect(wavegate(['--version'])).toMatchObject({ status: 0, stdout: `${version}\n` });
});

test('--help lists the commands, and each command its flags', () => {
  expect(wavegate(['--help']).stdout).toMatch(/check[^]*classify[^]*explain/);
  expect(wavegate(['check', '--help'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('--test-report GLOB'),
  });
});
