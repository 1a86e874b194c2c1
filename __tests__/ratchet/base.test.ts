import { readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { check, wavegate } from '../support/cli.js';
import { NODE_TEST } from '../support/proof-repo.js';
import { tempFolder, writeFiles } from '../support/repo.js';
import {
  changed,
  CODE,
  code,
  countedCommand,
  DISTILL,
  fileOf,
  IN_PROGRESS,
  ratchet,
  REFUND,
  rowOf,
  said,
  SHIP,
  shop,
  suite,
  TAX,
  testOf,
  WRONG_TAX,
} from '../support/shop.js';
import { junit, testcase } from '../support/test-reports.js';

const REGRESSION = ['error tests/regression'];
const UNRELATED = { [CODE]: code({ version: '2' }) };
const storedFiles = (repo) => {
  const folder = join(repo.dir, '.git/wavegate/results');
  return readdirSync(folder).map((name) => join(folder, name));
};

describe('stored results', () => {
  test('let the usual change run its suite once, and stay out of the work tree', () => {
    const [repo, runs] = [changed(suite(TAX, REFUND), UNRELATED), countedCommand()];
    const judge = (...flags) => [
      ratchet(repo, '--test-command', runs.command, ...flags).ledger.base,
      runs.taken(),
    ];
    expect(judge()).toEqual(['run', 2]);
    expect(judge()).toEqual(['stored', 1]);
    repo.commit({ [CODE]: code({ version: '3' }), ...suite(TAX, REFUND, SHIP) });
    expect(judge()).toEqual(['stored', 1]);
    expect(judge('--no-store')).toEqual(['run', 2]);
    expect(judge('--test-command', `${runs.command} test`)).toEqual(['run', 2]);
    expect(repo.git('status', '--porcelain', '--ignored')).toBe('');
  });

  test('are not made of work that is not committed', () => {
    const repo = shop().write(WRONG_TAX);
    ratchet(repo, '--base', 'HEAD', '--skip-run', 'base,retry');
    repo.commit();
    expect(ratchet(repo).ledger).toMatchObject({ base: 'run', regressed: 1 });
  });

  test.each([
    ['cut off', (text) => text.slice(0, 40)],
    ['of a later version', (text) => text.replace('"version":1', '"version":2')],
    ['of another form', (text) => text.replace('"green"', '"blue"')],
  ])('are dropped when they are %s', (_, spoil) => {
    const repo = changed({}, WRONG_TAX);
    ratchet(repo, '--skip-run', 'retry');
    for (const file of storedFiles(repo)) writeFileSync(file, spoil(readFileSync(file, 'utf8')));
    expect(ratchet(repo, '--skip-run', 'retry').ledger).toMatchObject({
      base: 'run',
      regressed: 1,
    });
  });

  test('of another time block nothing that the base itself now fails or skips', () => {
    const key = join(writeFiles(tempFolder(), { key: '' }), 'key');
    const has = `existsSync(${JSON.stringify(key)})`;
    const repo = shop(
      suite(
        "import { existsSync } from 'node:fs';",
        TAX,
        testOf('signs', `assert.ok(${has});`),
        testOf('pays', `if (!${has}) t.skip();`),
      ),
    );
    check(repo, '--test-command', NODE_TEST);
    for (const file of storedFiles(repo)) utimesSync(file, 1000, 1000);
    writeFiles(join(key, '..'), { key: null });
    repo.commit(WRONG_TAX);
    expect(ratchet(repo).ledger).toMatchObject({ regressed: 1, lost: 0, waiting: 1 });
  });
});

describe('with reports alone', () => {
  const green = (name) => testcase(name, { file: `tests/test_${name}.py` });
  const red = (name) => testcase(name, { file: `tests/test_${name}.py`, message: 'assert 0 == 1' });
  const base = {
    '.gitignore': 'out\n',
    ...Object.fromEntries(
      ['a', 'b', 'c'].map((name) => [`tests/test_${name}.py`, `def test_${name}(): ...\n`]),
    ),
  };
  const judge = (repo, [one, two], ...flags) => {
    repo.write({ 'out/1.xml': junit(...one), 'out/2.xml': junit(...two) });
    return check(repo, '--only', 'tests', '--test-report', 'out/*.xml', ...flags);
  };

  test("the base's earlier reports serve, however the tests were sharded", () => {
    const repo = shop(base);
    judge(repo, [[green('a'), red('b')], [green('c')]]);
    repo.commit(UNRELATED);
    const since = ['--base', 'HEAD~1'];
    expect(said(judge(repo, [[green('c')], [red('b'), green('a')]], ...since))).toEqual([]);
    expect(said(judge(repo, [[red('c')], [red('b'), green('a')]], ...since))).toEqual(REGRESSION);
    expect(said(judge(repo, [[green('c')], [red('b')]], ...since))).toEqual(['error tests/lost']);
  });

  test('a report of the base comes before stored results and a run', () => {
    const [repo, runs] = [changed(suite(TAX, REFUND), UNRELATED), countedCommand()];
    const file = join(
      writeFiles(tempFolder(), {
        'b.tap': '1..2\nok 1 - adds a tenth as tax\nok 2 - pays money back\n',
      }),
      'b.tap',
    );
    const flags = ['--test-command', runs.command, '--base-report', file, '--skip-run', 'retry'];
    expect(ratchet(repo, ...flags).ledger).toMatchObject({ base: 'report', regressed: 1 });
    expect(runs.taken()).toBe(1);
  });

  test('a missing report of the base is named in the row', () => {
    const report = judge(
      changed(base, UNRELATED),
      [[green('a')], [red('b')]],
      '--base',
      'HEAD~1',
      '--base-report',
      'lost.xml',
    );
    expect(rowOf(report)).toMatch(/not compared with the base.*lost\.xml/);
    expect(said(report)).toEqual(REGRESSION);
  });
});

describe('where the base cannot run', () => {
  const broken = ['--setup-command', 'echo "Error: no compiler"; false; true'];

  test('the row says so, and only an open step or a new test may be RED', () => {
    const fresh = testOf('pays interest', 'assert.equal(shop.refund(7, 1), 8);');
    const base = { ...IN_PROGRESS, ...suite(TAX, SHIP, REFUND) };
    const repo = changed(base, { ...DISTILL, ...WRONG_TAX, ...suite(TAX, SHIP, REFUND, fresh) });
    const report = ratchet(repo, ...broken);
    expect(rowOf(report)).toMatch(/not compared with the base.*no compiler/);
    expect(report.findings).toMatchObject([
      { blocking: true, message: expect.stringMatching(/^"adds a tenth as tax" is RED/) },
    ]);
  });

  test('a test that leaves the source is still reported', () => {
    expect(said(ratchet(changed({}, suite(SHIP)), ...broken))).toEqual(['warning tests/removed']);
  });

  test('a suite that loads nowhere is no old debt', () => {
    const report = ratchet(changed({ [CODE]: 'export {' }, { 'README.md': '' }));
    expect(said(report)).toEqual(['error tests/broken']);
    expect(rowOf(report)).toMatch(/no test ran at the base/);
  });
});

describe('a failure of the copy is no old debt', () => {
  const reading = (path) => ({
    '.gitignore': 'dist\n.rates\nnode_modules\n',
    ...suite(SHIP),
    'test/tax.test.mjs': fileOf(
      "import { readFileSync } from 'node:fs';",
      testOf('taxes', `assert.equal(shop.tax(100), Number(readFileSync(${path}, 'utf8')));`),
    ),
  });

  test.each([
    ['a build that it names', "'dist/due'", 'dist/due', /the copy lacks dist/],
    [
      'a file that nothing names',
      "['', 'rates'].join('.')",
      '.rates',
      /end otherwise in a temporary copy/,
    ],
  ])('when it lacks %s', (_, written, file, reason) => {
    const report = ratchet(changed(reading(written), WRONG_TAX).write({ [file]: '10' }));
    expect(said(report)).toEqual(REGRESSION);
    expect(rowOf(report)).toMatch(reason);
  });

  test('when it has the dependency that the change upgrades', () => {
    const needing = (dependencies, version = '1.0.0') => ({
      'package.json': { version, dependencies },
    });
    const base = {
      ...needing({ rates: '1.0.0' }),
      '.gitignore': 'node_modules\n',
      [CODE]: `import rate from 'rates';\n${code({ tax: '(net) => net / rate' })}`,
    };
    const installed = { 'node_modules/rates/index.js': 'module.exports = 5;' };
    const upgraded = ratchet(changed(base, needing({ rates: '2.0.0' })).write(installed));
    expect(said(upgraded)).toEqual(REGRESSION);
    const released = changed(base, needing({ rates: '1.0.0', zones: '3.1.0' }, '1.1.0'));
    expect(ratchet(released.write(installed)).ledger).toMatchObject({ waiting: 1, reason: null });
  });
});

test("the base's tests run over the head's code only when both are edited, and not when that is off", () => {
  const runs = countedCommand();
  const runsFor = (change, ...flags) => {
    const report = ratchet(changed({}, change), '--test-command', runs.command, ...flags);
    return [runs.taken(), rowOf(report).includes('not run in their old form')];
  };
  const rewritten = suite(TAX.replace('100), 10', '200), 20'), SHIP);
  const extended = suite(
    "import { EOL } from 'node:os';",
    TAX,
    SHIP,
    testOf('ends', 'assert.ok(EOL);'),
  );
  expect(runsFor(rewritten)).toEqual([2, false]);
  expect(runsFor({ ...UNRELATED, ...extended })).toEqual([2, false]);
  expect(runsFor({ ...UNRELATED, ...rewritten })).toEqual([3, false]);
  expect(runsFor({ ...UNRELATED, ...rewritten }, '--skip-run', 'old-tests')).toEqual([2, true]);
});

test.each([
  [['--skip-run', 'retyr'], /unknown run "retyr"; did you mean "retry"/],
  [['--base-report', 'b.xml'], /base-report needs test-report or test-command/],
])('%j is refused', (flags, message) => {
  expect(wavegate(['check', shop().dir, ...flags])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});
