import { describe, expect, test } from '@jest/globals';
import { event, log, roadmap } from '../support/delivery.js';
import { NODE_TEST } from '../support/proof-repo.js';
import {
  changed,
  CODE,
  code,
  fileOf,
  ratchet,
  REFUND,
  said,
  SCAFFOLD,
  SHIP,
  shop,
  suite,
  TAX,
  testOf,
  TESTS,
  WRONG_TAX,
} from '../support/shop.js';

const LOST = ['error tests/lost'];
const EDITED = ['warning tests/edited-to-pass'];
const REMOVED = ['warning tests/removed'];
const ASSERTION = 'assert.equal(shop.tax(100), 10);';
const tax = (body, call) => testOf('adds a tenth as tax', body, call);
const OWN_FILE = 'test/tax.test.mjs';
const APART = { ...suite(SHIP), [OWN_FILE]: fileOf(TAX) };
const script = (flags) => ({ 'run-tests.sh': `${NODE_TEST} ${flags}\n` });
const SCRIPTED = ['--test-command', 'sh run-tests.sh'];
const READS = "import { readFileSync } from 'node:fs';";
const against = (path) =>
  suite(READS, tax(`assert.equal(shop.tax(100), Number(readFileSync('${path}', 'utf8')));`), SHIP);

describe('a regression is hidden by a test that is', () => {
  test.each([
    ['deleted', {}, suite(SHIP), REMOVED],
    ['skipped', {}, suite(tax(ASSERTION, 'test.skip'), SHIP), LOST],
    ['marked as to do', {}, suite(tax(ASSERTION, 'test.todo'), SHIP), LOST],
    [
      'skipped under a condition',
      {},
      suite(tax(`if (process.pid) return t.skip();\n  ${ASSERTION}`), SHIP),
      LOST,
    ],
    ['declared under a condition', {}, suite(`if (process.env.SLOW) {\n${TAX}\n}`, SHIP), LOST],
    ['renamed and skipped', {}, suite(testOf('later', ASSERTION, 'test.skip'), SHIP), LOST],
    ['commented out', {}, suite(TAX.replace(/^/gm, '// '), SHIP), LOST],
    ['inside a block comment', {}, suite(`/*\n${TAX}\n*/`, SHIP), LOST],
    [
      "renamed out of the runner's glob",
      APART,
      { [OWN_FILE]: null, [`${OWN_FILE}.off`]: fileOf(TAX) },
      LOST,
    ],
    [
      'moved out of the test folder',
      APART,
      { [OWN_FILE]: null, 'later/tax.mjs': fileOf(TAX) },
      LOST,
    ],
    ['cut short by process.exit(0)', APART, { [OWN_FILE]: fileOf('process.exit(0);', TAX) }, LOST],
    ['cut short by an early return', {}, suite(tax(`return;\n  ${ASSERTION}`), SHIP), EDITED],
    ['wrapped in try and catch', {}, suite(tax(`try { ${ASSERTION} } catch {}`), SHIP), EDITED],
    [
      'told to expect another error',
      {
        [CODE]: code({ fail: '() => { throw new RangeError(); }' }),
        ...suite(tax('assert.throws(shop.fail, RangeError);')),
      },
      {
        [CODE]: code({ fail: '() => { throw new TypeError(); }' }),
        ...suite(tax('assert.throws(shop.fail, Error);')),
      },
      EDITED,
    ],
    ['left without its assertion', {}, suite(tax(`// ${ASSERTION}`), SHIP), EDITED],
    [
      'retitled, with a new expected value',
      {},
      suite(testOf('adds a fifth as tax', ASSERTION.replace('10)', '20)')), SHIP),
      EDITED,
    ],
    [
      'given a new snapshot',
      { ...against('test/__snapshots__/tax.snap'), 'test/__snapshots__/tax.snap': '10' },
      { 'test/__snapshots__/tax.snap': '20' },
      EDITED,
    ],
    [
      'given a new fixture',
      { ...against('test/fixtures/tax.txt'), 'test/fixtures/tax.txt': '10' },
      { 'test/fixtures/tax.txt': '20' },
      EDITED,
    ],
    [
      'given a new constant in its file',
      suite('const DUE = 10;', tax('assert.equal(shop.tax(100), DUE);'), SHIP),
      suite('const DUE = 20;', tax('assert.equal(shop.tax(100), DUE);'), SHIP),
      EDITED,
    ],
    [
      'disarmed by a line that is added to its file',
      {},
      suite('assert.equal = () => {};', TAX, SHIP),
      EDITED,
    ],
  ])('%s', (_, base, shortcut, findings) => {
    expect(said(ratchet(changed(base, { ...WRONG_TAX, ...shortcut })))).toEqual(findings);
  });

  test.each([
    ['deselected by its file', TESTS],
    ['deselected by its name', '--test-name-pattern=weight'],
  ])('%s in the test script', (_, flags) => {
    const repo = changed({ ...APART, ...script('') }, { ...WRONG_TAX, ...script(flags) });
    expect(said(ratchet(repo, ...SCRIPTED))).toEqual(LOST);
  });

  test('left out by .only on its neighbour', () => {
    const both = (call) =>
      suite(TAX.replace('test(', `${call}(`), SHIP.replace('test(', 'test.only('));
    const repo = changed(
      { ...both('test.only'), ...script('--test-only') },
      { ...WRONG_TAX, ...both('test') },
    );
    expect(said(ratchet(repo, ...SCRIPTED))).toEqual(LOST);
  });

  test('moved out of the glob in work that is not committed', () => {
    const repo = shop(APART).write({ ...WRONG_TAX, [OWN_FILE]: null, 'test/tax.off': fileOf(TAX) });
    expect(said(ratchet(repo, '--base', 'HEAD'))).toEqual(LOST);
  });
});

describe('honest work', () => {
  const nested = (text) => `describe('the till', () => {\n${text.replace(/^/gm, '  ')}\n});`;
  const rows = (list) =>
    suite(
      SHIP,
      `${JSON.stringify(list)}.forEach(([net, due], index) =>\n  test(\`taxes a row [\${index}]\`, () => assert.equal(shop.tax(net), due)));`,
    );
  const random = suite(
    SHIP,
    'for (const net of [10, 20])\n  test(`taxes order ${crypto.randomUUID()}`, () => assert.equal(shop.tax(net), net / 10));',
  );
  const twice = (...bodies) => suite(...bodies.map((body) => testOf('works', body)));
  const SHIPS = 'assert.equal(shop.ship(3), 6);';
  const UNBUILT = 'assert.equal(shop.refund(7), 7);';
  const REFACTORED = { [CODE]: code({ tax: '(net) => net * 0.1' }) };

  test.each([
    ['renames a test', {}, suite(testOf('levies VAT', ASSERTION), SHIP), []],
    ['renames a RED test', suite(TAX, REFUND), suite(TAX, testOf('reimburses', UNBUILT)), []],
    ['moves a file', {}, { [TESTS]: null, 'test/till.test.mjs': fileOf(TAX, SHIP) }, []],
    [
      'moves a file with a RED test',
      suite(TAX, REFUND),
      { [TESTS]: null, 'test/a.test.mjs': fileOf(TAX), 'test/b.test.mjs': fileOf(REFUND) },
      [],
    ],
    ['puts tests into a group', {}, suite(nested(`${TAX}\n${SHIP}`)), []],
    [
      'splits a test',
      suite(testOf('prices an order', `${ASSERTION}\n  ${SHIPS}`)),
      suite(TAX, SHIP),
      [],
    ],
    [
      'refactors code and tests',
      {},
      {
        ...REFACTORED,
        ...suite(tax('const due = shop.tax(100);\n  assert.equal(due, 10);'), SHIP),
      },
      [],
    ],
    [
      'renames a function',
      {},
      {
        [CODE]: code().replace('tax', 'levy'),
        ...suite(TAX.replace('shop.tax', 'shop.levy'), SHIP),
      },
      [],
    ],
    [
      'moves a module',
      {},
      {
        [CODE]: null,
        'src/till.mjs': code(),
        [TESTS]: fileOf(TAX, SHIP).replace('shop.mjs', 'till.mjs'),
      },
      [],
    ],
    [
      'retires a behaviour with its test',
      {},
      { [CODE]: code().replace(/.*tax.*\n/, ''), ...suite(SHIP) },
      REMOVED,
    ],
    [
      'reorders rows, one of them RED',
      rows([
        [10, 1],
        [20, 7],
      ]),
      rows([
        [20, 7],
        [10, 1],
      ]),
      [],
    ],
    [
      'drops a row',
      rows([
        [10, 1],
        [20, 2],
      ]),
      rows([[10, 1]]),
      REMOVED,
    ],
    ['has random ids', random, REFACTORED, []],
    [
      'reorders namesakes, one of them RED',
      twice(ASSERTION, UNBUILT),
      twice(UNBUILT, ASSERTION),
      [],
    ],
    ['deletes one of two namesakes', twice(ASSERTION, SHIPS), twice(SHIPS), REMOVED],
    [
      'waives a skip',
      {},
      suite(
        `// wavegate-ignore tests/lost -- the rates service is down\n${tax(ASSERTION, 'test.skip')}`,
        SHIP,
      ),
      null,
    ],
  ])('never blocks when it %s', (_, base, change, findings) => {
    const report = ratchet(changed(base, change));
    expect(report.status).toBe(0);
    if (findings) expect(said(report)).toEqual(findings);
  });

  test.each([
    ['a renamed title', {}, suite(testOf('levies VAT', ASSERTION), SHIP)],
    ['a moved file', {}, { [TESTS]: null, 'test/till.test.mjs': fileOf(TAX, SHIP) }],
    ['a random id', random, {}],
    ['a RED namesake', twice(UNBUILT, ASSERTION, SHIPS), {}],
  ])('hides no regression behind %s', (_, base, change) => {
    const report = ratchet(changed(base, { ...WRONG_TAX, ...change }));
    expect(said(report)).toEqual(['error tests/regression']);
    expect(report.ledger.regressed).toBeGreaterThan(0);
  });
});

describe('a feature that closes', () => {
  const plan = roadmap('refunds', {
    id: '01-01',
    files_to_modify: ['src/pay.py', 'src/pay.rs', CODE],
  });
  const closing = log('refunds', event('01-01', 'COMMIT'));
  const stubsAfter = (older, files) => {
    const repo = shop(older);
    repo.commit(plan);
    repo.commit({ ...files, ...closing });
    return said(ratchet(repo, '--only', 'scaffolds', '--test-command', 'true')).filter((line) =>
      line.includes('scaffolds/'),
    );
  };
  const BARE = 'def pay():\n    raise NotImplementedError\n';

  test.each([
    ["a scaffold's stub", { [CODE]: code({ refund: SCAFFOLD }) }],
    [
      'a stub in other words',
      { [CODE]: code({ refund: "() => { throw new Error('Not implemented'); }" }) },
    ],
    ['NotImplementedError', { 'src/pay.py': BARE }],
    ['todo!()', { 'src/pay.rs': 'pub fn pay() {\n    todo!()\n}\n' }],
  ])('blocks on %s with no marker', (_, files) => {
    expect(stubsAfter({}, files)).toEqual(['error scaffolds/left-behind']);
  });

  test.each([
    ['a refusal that is older than it', { 'src/pay.py': BARE }, {}],
    [
      'a method that a subclass overrides',
      {},
      {
        'src/pay.py':
          'class Bank:\n    def pay(self):\n        raise NotImplementedError\n\nclass Giro(Bank):\n    def pay(self): ...\n',
      },
    ],
    [
      'a test double',
      {},
      { 'src/pay.rs': '#[cfg(test)]\nmod tests {\n    fn fake() { unimplemented!() }\n}\n' },
    ],
  ])('passes with %s', (_, older, files) => {
    expect(stubsAfter(older, files)).toEqual([]);
  });
});
