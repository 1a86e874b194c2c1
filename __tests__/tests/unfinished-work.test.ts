import { expect, test } from '@jest/globals';
import { check, findingsOf } from '../support/cli.js';
import { TestRepo } from '../support/repo.js';
import { junit, testcase } from '../support/test-reports.js';

const HOME = 'docs/feature/billing';
const REFUND = 'tests/acceptance/test_refund.py';
const OLD = 'tests/acceptance/test_old.py';
const SOURCES = { [REFUND]: 'def test_money_is_paid_back(): ...\n' };
const RECORD = { 'docs/evolution/2026-03-01-billing.md': '# Billing\n' };
const DISTILL = { [`${HOME}/distill/slice-2.md`]: '# Refunds\n' };
const CODE = { 'src/money.py': 'RATE = 2\n' };

const slice = (folder, steps, done) => ({
  [`${HOME}/${folder}/roadmap.json`]: { steps },
  [`${HOME}/${folder}/execution-log.json`]: {
    events: done.map((sid) => ({ sid, p: 'COMMIT', s: 'EXECUTED', d: 'PASS' })),
  },
});
const DELIVERED = slice('deliver', [{ id: '01-01' }], ['01-01']);

function repoOf(first, ...later) {
  const repo = new TestRepo();
  repo.commit({
    [`${HOME}/discuss/user-stories.md`]: '# Stories\n',
    [OLD]: 'def test_that_was_there(): ...\n',
    ...first,
  });
  for (const commit of later) repo.commit(...[commit].flat());
  repo.commit({ 'README.md': 'A later change.\n' });
  return repo;
}

/** Whether the last commit is blocked for this RED test. An old test beside it always blocks. */
function isBlocked(repo, file = REFUND, name = 'test_money_is_paid_back') {
  const red = (title, path) => testcase(title, { file: path, message: 'assert 0 == 1' });
  repo.write({ 'r.xml': junit(red(name, file), red('test_that_was_there', OLD)) });
  const report = check(repo, '--only', 'tests', '--test-report', 'r.xml', '--base', 'HEAD~1');
  const messages = findingsOf(report, 'tests/regression').map(({ message }) => message);
  expect(messages).toContainEqual(expect.stringContaining('"test_that_was_there"'));
  return messages.length > 1;
}

test('a test that came with DISTILL stays RED through later changes, until its slice ends', () => {
  const distilled = { ...DISTILL, ...SOURCES };
  expect(isBlocked(repoOf({}, distilled, CODE))).toBe(false);
  expect(isBlocked(repoOf({}, distilled, DELIVERED))).toBe(true);
  expect(isBlocked(repoOf({}, distilled, RECORD))).toBe(true);
  const next = slice('deliver/slice-3', [{ id: '01-01' }], []);
  expect(isBlocked(repoOf({}, distilled, DELIVERED, next))).toBe(true);
});

test('so does one that DISTILL added to an old file', () => {
  const added = { [OLD]: `def test_that_was_there(): ...\n${SOURCES[REFUND]}` };
  expect(isBlocked(repoOf({}, { ...DISTILL, ...added }, CODE), OLD)).toBe(false);
});

test('a test that was imported, moved or delivered with the documents is not awaited', () => {
  expect(isBlocked(repoOf({ ...DISTILL, ...SOURCES }))).toBe(true);
  const moved = { ...DISTILL, ...SOURCES, 'tests/test_back.py': null };
  expect(isBlocked(repoOf({ 'tests/test_back.py': SOURCES[REFUND] }, moved))).toBe(true);
  const begun = slice('deliver', [{ id: '01-01' }, { id: '01-02' }], ['01-01']);
  expect(isBlocked(repoOf({}, { ...DISTILL, ...SOURCES, ...begun }))).toBe(true);
  const unit = 'tests/unit/test_tax.py';
  expect(isBlocked(repoOf({}, { ...DISTILL, [unit]: '' }), unit)).toBe(true);
});

test("a delivered feature's next slice may wait for its roadmap while no code changes", () => {
  const distilled = { ...DISTILL, ...SOURCES };
  expect(isBlocked(repoOf({ ...DELIVERED, ...RECORD }, distilled))).toBe(false);
  expect(isBlocked(repoOf(DELIVERED, distilled, CODE))).toBe(true);
  expect(isBlocked(repoOf(DELIVERED, distilled).write(CODE))).toBe(true);
});

test('a commit of tests alone ties them to the feature in progress that it names', () => {
  const unit = 'tests/unit/test_tax.py';
  const ticket = { 'docs/feature/pay-12-refunds/discuss/user-stories.md': '# Stories\n' };
  expect(isBlocked(repoOf({}, [SOURCES, 'test(billing): refunds'], CODE))).toBe(false);
  expect(isBlocked(repoOf(ticket, [{ [unit]: '' }, 'test(pay-12): tax']), unit)).toBe(false);
  expect(isBlocked(repoOf({}, [{ [unit]: '' }, 'test(billing): tax'], CODE), unit)).toBe(true);
  expect(isBlocked(repoOf({}, [{ ...SOURCES, ...CODE }, 'feat(billing): refunds']))).toBe(true);
  expect(isBlocked(repoOf(DELIVERED, [SOURCES, 'test(billing): refunds']))).toBe(true);
});

test('a roadmap written after the evolution document reopens its open steps alone', () => {
  const finalized = { ...DELIVERED, ...RECORD, ...SOURCES };
  const next = (step, done = []) => slice('deliver/slice-2', [{ id: '01-01', ...step }], done);
  expect(isBlocked(repoOf(finalized, next({ test_file: REFUND }), CODE))).toBe(false);
  expect(isBlocked(repoOf(finalized, next({ scenario_name: 'Money is paid back' })))).toBe(false);
  expect(isBlocked(repoOf(finalized, next({ test_file: REFUND }, ['01-01'])))).toBe(true);
  expect(isBlocked(repoOf({ ...SOURCES, ...next({ test_file: REFUND }) }, RECORD))).toBe(true);
});
