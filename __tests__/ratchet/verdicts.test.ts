import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { findingsOf, wavegate } from '../support/cli.js';
import { event, log, roadmap, stepMessage } from '../support/delivery.js';
import { NODE_TEST } from '../support/proof-repo.js';
import { tempFolder } from '../support/repo.js';
import {
  changed,
  CODE,
  code,
  CRASH,
  DISTILL,
  fileOf,
  IN_PROGRESS,
  ratchet,
  REFUND,
  said,
  SCAFFOLD,
  SHIP,
  suite,
  TAX,
  testOf,
  TESTS,
  WRONG_TAX,
} from '../support/shop.js';

const REGRESSION = ['error tests/regression'];
const BROKEN = ['error tests/broken'];
const REMOVED = ['warning tests/removed'];
const NOT_GREEN = ['error tests/step-not-green'];
const UNRELATED = { [CODE]: code({ version: '2' }) };
const WAITING = { ...IN_PROGRESS, ...suite(TAX, SHIP, REFUND) };
const DEARER = TAX.replace('10)', '20)');
const skipped = (text) => text.replace('test(', 'test.skip(');
const logged = (...phases) =>
  log(
    'refunds',
    event('01-01', 'COMMIT'),
    phases.map((phase) => event('01-02', phase)),
  );
const OWN_FOLDER = {
  ...roadmap('refunds', '01-01'),
  'test/refunds/a.test.mjs': fileOf(REFUND).replace('../', '../../'),
};

describe.each([
  [
    'GREEN at the base',
    [
      ['RED blocks', {}, WRONG_TAX, REGRESSION, { regressed: 1 }],
      [
        'BROKEN blocks',
        {},
        { [CODE]: code({ tax: '(net) => net.a.b' }) },
        BROKEN,
        { regressed: 1 },
      ],
      [
        'a file that stops loading blocks once',
        {},
        { [CODE]: 'export {' },
        BROKEN,
        { regressed: 2, lost: 0 },
      ],
      [
        'RED blocks in a feature in progress',
        { ...OWN_FOLDER, [CODE]: code({ refund: '(sum) => sum' }) },
        { [CODE]: code() },
        REGRESSION,
        { regressed: 1 },
      ],
      [
        'a scaffold over delivered code blocks',
        IN_PROGRESS,
        { [CODE]: code({ tax: SCAFFOLD }) },
        [...REGRESSION, 'notice tests/unmarked-scaffold'],
        {},
      ],
      [
        'rewritten ahead of the code, it waits',
        IN_PROGRESS,
        { ...DISTILL, ...UNRELATED, ...suite(DEARER, SHIP) },
        [],
        { waiting: 1 },
      ],
      [
        'rewritten with no code at all, it waits',
        IN_PROGRESS,
        { ...DISTILL, ...suite(DEARER, SHIP) },
        [],
        { waiting: 1 },
      ],
      ['rewritten for no feature, it blocks', {}, suite(DEARER, SHIP), REGRESSION, {}],
      [
        "rewritten, but GREEN over the base's code, it blocks",
        IN_PROGRESS,
        { ...DISTILL, ...WRONG_TAX, ...suite(TAX.replace('100), 10', '200), 20'), SHIP) },
        REGRESSION,
        {},
      ],
      ['deleted, it warns', {}, suite(SHIP), REMOVED, { removed: 1 }],
    ],
  ],
  [
    'RED at the base',
    [
      ['RED waits, with no feature at all', suite(TAX, REFUND), UNRELATED, [], { waiting: 1 }],
      [
        'RED in another way waits',
        WAITING,
        {
          [CODE]: code({ refund: '(sum) => { assert.fail("soon"); }' }).replace(
            /^/,
            "import assert from 'node:assert';\n",
          ),
        },
        [],
        { waiting: 1 },
      ],
      [
        'GREEN is counted',
        WAITING,
        { [CODE]: code({ refund: '(sum) => sum' }) },
        [],
        { wentGreen: 1 },
      ],
      ['RED blocks once its step is logged GREEN', WAITING, logged('GREEN'), NOT_GREEN, {}],
      [
        'RED waits while its step is logged RED',
        WAITING,
        logged('RED_ACCEPTANCE'),
        [],
        { waiting: 1 },
      ],
      [
        'RED blocks when its feature is finalized',
        OWN_FOLDER,
        { 'docs/evolution/refunds.md': '# Done\n' },
        NOT_GREEN,
        {},
      ],
      [
        "RED blocks when its feature's last step is logged",
        OWN_FOLDER,
        log('refunds', event('01-01', 'COMMIT')),
        NOT_GREEN,
        {},
      ],
      [
        'RED that nothing ties to the closing feature warns',
        { ...roadmap('refunds', '01-01'), ...suite(TAX, REFUND) },
        log('refunds', event('01-01', 'COMMIT')),
        ['warning tests/step-not-green'],
        {},
      ],
      ['BROKEN blocks', WAITING, { [CODE]: code({ refund: '(sum) => sum.a.b' }) }, BROKEN, {}],
      ['skipped, it warns', WAITING, suite(TAX, SHIP, skipped(REFUND)), REMOVED, {}],
      [
        'skipped while its step is logged GREEN, it blocks',
        WAITING,
        { ...logged('GREEN'), ...suite(TAX, SHIP, skipped(REFUND)) },
        NOT_GREEN,
        {},
      ],
      ['deleted, it warns', WAITING, suite(TAX, SHIP), REMOVED, {}],
      [
        'GREEN through an edit of the test alone, it warns',
        WAITING,
        suite(TAX, SHIP, REFUND.replace('7);', '0);')),
        ['warning tests/edited-to-pass'],
        { edited: 1 },
      ],
    ],
  ],
  [
    'BROKEN at the base',
    [
      ['BROKEN is old debt', suite(TAX, CRASH), UNRELATED, [], { oldDebt: 1 }],
      [
        'RED is old debt',
        suite(TAX, CRASH),
        suite(TAX, testOf('prints a receipt', 'assert.ok(shop.receipt);')),
        [],
        { oldDebt: 1 },
      ],
      [
        'a file that does not load is old debt',
        { 'test/b.test.mjs': "import 'gone';" },
        UNRELATED,
        [],
        { oldDebt: 1 },
      ],
      [
        'so is a RED test once that file loads',
        { 'test/b.test.mjs': fileOf("import '../src/b.mjs';", REFUND) },
        { 'src/b.mjs': '' },
        [],
        { oldDebt: 1 },
      ],
      [
        'a test that is added to that file blocks',
        { 'test/b.test.mjs': "import 'gone';" },
        { 'test/b.test.mjs': `import 'gone';\n${REFUND}` },
        BROKEN,
        {},
      ],
    ],
  ],
  [
    'absent at the base',
    [
      ['BROKEN blocks', IN_PROGRESS, { ...DISTILL, ...suite(TAX, SHIP, CRASH) }, BROKEN, {}],
      [
        'RED on a scaffold waits',
        {},
        { [CODE]: code({ refund: SCAFFOLD, __SCAFFOLD__: 'true' }), ...suite(TAX, SHIP, REFUND) },
        [],
        { waiting: 1 },
      ],
      [
        'RED for a feature in progress waits',
        {},
        { ...DISTILL, ...suite(TAX, SHIP, REFUND) },
        [],
        { waiting: 1 },
      ],
      [
        'RED that an open step names waits',
        IN_PROGRESS,
        suite(TAX, SHIP, REFUND),
        [],
        { waiting: 1 },
      ],
      ['any other RED blocks', {}, suite(TAX, SHIP, REFUND), REGRESSION, { regressed: 0 }],
      ['GREEN is counted', suite(TAX), suite(TAX, SHIP), [], { added: 1 }],
    ],
  ],
])('a test that is %s', (_, rows) => {
  test.each(rows)('%s', (_name, base, change, findings, ledger) => {
    const report = ratchet(changed(base, change));
    expect(said(report)).toEqual(findings);
    expect(report.ledger).toMatchObject({ base: 'run', reason: null, ...ledger });
  });
});

test("a step's commit says that it is done, unless it holds only the RED phase", () => {
  const base = { ...WAITING, 'docs/feature/refunds/deliver/execution-log.json': { events: [] } };
  const message = stepMessage('refunds', '01-02');
  expect(said(ratchet(changed(base, UNRELATED, message)))).toEqual(NOT_GREEN);
  expect(said(ratchet(changed(base, UNRELATED, message.replace('feat', 'test'))))).toEqual([]);
});

test("a failing unit test in a finished step's commit blocks", () => {
  const change = {
    ...UNRELATED,
    ...suite(TAX, SHIP, testOf('rounds', 'assert.equal(shop.tax(1), 0);')),
  };
  const repo = changed(roadmap('refunds', '01-01', '01-02'), change, stepMessage('refunds'));
  expect(said(ratchet(repo))).toEqual(NOT_GREEN);
});

test('old debt is listed, and each test says what it was before', () => {
  const report = ratchet(changed(suite(TAX, CRASH), { ...WRONG_TAX, ...suite(TAX, CRASH, SHIP) }));
  expect(findingsOf(report, 'tests/broken')).toMatchObject([{ new: false, blocking: false }]);
  expect(report.tests.map((one) => [one.before, one.class])).toEqual([
    ['green', 'red'],
    ['broken', 'broken'],
    [null, 'green'],
  ]);
});

test('an edit that makes a test pass is shown with its before and after', () => {
  const report = ratchet(changed({}, { ...WRONG_TAX, ...suite(DEARER, SHIP) }));
  expect(report.findings).toMatchObject([
    {
      rule: 'tests/edited-to-pass',
      severity: 'warning',
      path: TESTS,
      line: 5,
      message: expect.stringContaining(
        'Before: assert.equal(shop.tax(100), 10); → After: assert.equal(shop.tax(100), 20);',
      ),
    },
  ]);
});

test('a test that passes in a second run is flaky, unless that run is off', () => {
  const flakyRepo = () => {
    const once = `import { existsSync, writeFileSync } from 'node:fs';
      const seen = ${JSON.stringify(join(tempFolder(), 'seen'))};
      const rate = existsSync(seen) ? 10 : 5;
      writeFileSync(seen, '');\n`;
    return changed({}, { [CODE]: once + code({ tax: '(net) => net / rate' }) });
  };
  const report = ratchet(flakyRepo());
  expect(said(report)).toEqual(['warning tests/flaky']);
  expect(report.tests[0]).toMatchObject({ class: 'green', flaky: true });
  expect(said(ratchet(flakyRepo(), '--skip-run', 'retry'))).toEqual(REGRESSION);
});

test.each(['text', 'markdown'])('the %s report opens with the ledger', (format) => {
  const repo = changed(WAITING, { [CODE]: code({ refund: '(sum) => sum', tax: '() => 0' }) });
  const flags = ['--base', 'HEAD~1', '--test-command', NODE_TEST, '--format', format];
  const lines = wavegate(['check', repo.dir, ...flags])
    .stdout.split('\n')
    .filter(Boolean);
  expect(lines[1]).toMatch(/Tests:.* 1 went GREEN, 0 waiting, 1 regressed, 0 lost, 0 edited\./);
});
