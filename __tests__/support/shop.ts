import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { check } from './cli.js';
import { log, event, roadmap } from './delivery.js';
import { NODE_TEST } from './proof-repo.js';
import { tempFolder, TestRepo } from './repo.js';

// A small project under node:test, whose tests the gate really runs.

export const CODE = 'src/shop.mjs';
export const TESTS = 'test/shop.test.mjs';

export const code = (overrides = {}) =>
  Object.entries({
    tax: '(net) => net / 10',
    ship: '(kilos) => kilos * 2',
    refund: '() => 0',
    ...overrides,
  })
    .map(([name, body]) => `export const ${name} = ${body};\n`)
    .join('');

export const SCAFFOLD = "() => { throw new Error('Not yet implemented -- RED scaffold'); }";
export const WRONG_TAX = { [CODE]: code({ tax: '(net) => net / 5' }) };

export const testOf = (title, body, call = 'test') =>
  `${call}('${title}', (t) => {\n  ${body}\n});`;
export const TAX = testOf('adds a tenth as tax', 'assert.equal(shop.tax(100), 10);');
export const SHIP = testOf('ships by weight', 'assert.equal(shop.ship(3), 6);');
export const REFUND = testOf('pays money back', 'assert.equal(shop.refund(7), 7);');
export const CRASH = testOf('prints a receipt', 'shop.receipt.print();');

export function fileOf(...tests) {
  return `import assert from 'node:assert';
import { describe, test } from 'node:test';
import * as shop from '../src/shop.mjs';

${tests.join('\n\n')}
`;
}

export const suite = (...tests) => ({ [TESTS]: fileOf(...tests) });

/** A feature with one step done and one open. */
export const IN_PROGRESS = {
  ...roadmap(
    'refunds',
    { id: '01-01', scenario_name: 'ships by weight' },
    { id: '01-02', scenario_name: 'pays money back', files_to_modify: [CODE] },
  ),
  ...log('refunds', event('01-01', 'COMMIT')),
};
export const DISTILL = { 'docs/feature/refunds/distill/test-scenarios.md': '# Refunds\n' };

export function shop(base = {}) {
  const repo = new TestRepo();
  repo.commit({ [CODE]: code(), ...suite(TAX, SHIP), ...base });
  return repo;
}

export function changed(base, change, message = undefined) {
  const repo = shop(base);
  repo.commit(change, message);
  return repo;
}

/** A later flag overrides the base or the test command given here. */
export function ratchet(repo, ...flags) {
  const usual = ['--only', 'tests,scaffolds', '--base', 'HEAD~1', '--test-command', NODE_TEST];
  return check(repo, ...usual, ...flags);
}

/** "error tests/lost", for each finding that is new. */
export function said({ findings }) {
  const lines = findings.filter((one) => one.new).map((one) => `${one.severity} ${one.rule}`);
  return [...new Set(lines)];
}

export function rowOf({ checks }) {
  return checks.find(({ name }) => name === 'tests').figure;
}

/** A test command that counts its runs. `taken` gives the number since it was last asked. */
export function countedCommand() {
  const file = join(tempFolder(), 'runs');
  let seen = 0;
  return {
    command: `printf x >> ${file} && ${NODE_TEST}`,
    taken() {
      const before = seen;
      seen = readFileSync(file, 'utf8').length;
      return seen - before;
    },
  };
}
