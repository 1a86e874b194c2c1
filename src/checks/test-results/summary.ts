import type { ClassifiedTest } from '../../project/results/classified-test.js';
import type { Ledger } from '../../project/results/ledger.js';
import { excerpt } from '../../wording.js';
import type { Section } from '../check.js';
import { shortName } from './failure-groups.js';

const MOST_ROWS = 100;

/** "2 RED, 0 BROKEN, 40 GREEN, 3 SKIPPED" */
export function testCounts(tests: readonly ClassifiedTest[]): string {
  const counts = { red: 0, broken: 0, green: 0, skipped: 0 };
  for (const test of tests) counts[test.class]++;
  return Object.entries(counts)
    .map(([name, amount]) => `${amount} ${name.toUpperCase()}`)
    .join(', ');
}

/** The tests that failed or needed a retry, BROKEN ones first. */
export function testSections(tests: readonly ClassifiedTest[], ledger?: Ledger): Section[] {
  const listed = [
    ...tests.filter((test) => test.class === 'broken'),
    ...tests.filter((test) => test.class === 'red'),
    ...tests.filter((test) => test.flaky),
  ];
  if (listed.length === 0) return [];
  const base = ledger?.base;
  const rows = listed
    .slice(0, MOST_ROWS)
    .map((test) => [
      ...(base ? [base.trustedResultOf(test)?.class.toUpperCase() ?? '-'] : []),
      test.class.toUpperCase(),
      test.cause ?? 'flaky',
      shortName(test.name),
      [test.path, test.line].filter((part) => part !== null).join(':'),
      excerpt(test.headline ?? '', 100),
    ]);
  const title =
    listed.length > MOST_ROWS
      ? `Failing tests (${MOST_ROWS} of ${listed.length})`
      : 'Failing tests';
  const columns = [...(base ? ['Before'] : []), 'Class', 'Cause', 'Test', 'Place', 'Error'];
  return [{ title, table: { columns, rows } }];
}
