import { expect, test } from '@jest/globals';
import { check } from '../support/cli.js';
import { TestRepo } from '../support/repo.js';
import { said } from '../support/shop.js';
import { junit, testcase } from '../support/test-reports.js';

const FILE = 'tests/test_shop.py';
const SHIP = 'def test_ship():\n    assert ship(3) == 6\n\n';
const TAX = 'def test_tax():\n    note = """\nflush left\n"""\n    assert tax(100) == 10\n';
const PLAIN = 'def test_tax():\n    due = tax(100)\n    assert due == 10\n';
const result = (name, message) => testcase(name, { file: FILE, message });

function judge(before, after, [atBase, atHead]) {
  const repo = new TestRepo();
  repo.commit({ [FILE]: SHIP + before, '.gitignore': '*.xml\n' });
  repo.commit({ [FILE]: SHIP + after });
  repo.write({
    'base.xml': junit(result('test_ship'), ...atBase),
    'head.xml': junit(result('test_ship'), ...atHead),
  });
  const reports = ['--base-report', 'base.xml', '--test-report', 'head.xml'];
  return said(check(repo, '--only', 'tests', '--base', 'HEAD~1', ...reports));
}

const GONE = [[result('test_tax')], []];
const helper = PLAIN.replace('test_tax', 'check_tax');

test.each([
  ['put inside a string', PLAIN, `"""\n${PLAIN}"""\n`, ['error tests/lost']],
  ['commented out', PLAIN, PLAIN.replace(/^(?=.)/gm, '# '), ['error tests/lost']],
  ['renamed to what is no test', PLAIN, helper, ['error tests/lost']],
  ['made a helper that is called', PLAIN, `${helper}\ncheck_tax()\n`, ['warning tests/removed']],
])('a test that is %s', (_, before, after, findings) => {
  expect(judge(before, after, GONE)).toEqual(findings);
});

test.each([
  [
    'replaced by a later function of its name',
    PLAIN,
    `${PLAIN}\ndef test_tax():\n    assert True\n`,
  ],
  ['edited below a string of several lines', TAX, TAX.replace('== 10', '> 0')],
])('a RED test that is %s is GREEN through an edit', (_, before, after) => {
  const results = [[result('test_tax', 'assert 20 == 10')], [result('test_tax')]];
  expect(judge(before, after, results)).toEqual(['warning tests/edited-to-pass']);
});
