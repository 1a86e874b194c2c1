import { groupBy } from '../../collections.js';
import { excerpt } from '../../wording.js';
import type { Section } from '../check.js';
import type { ClassifiedTest } from './evidence.js';

const CLASSES = ['red', 'broken', 'green', 'skipped'] as const;
const MOST_ROWS = 100;

/** "2 RED, 0 BROKEN, 40 GREEN, 3 SKIPPED" */
export function testCounts(tests: readonly ClassifiedTest[]): string {
  const byClass = groupBy(tests, (test) => test.class);
  return CLASSES.map((name) => `${byClass.get(name)?.length ?? 0} ${name.toUpperCase()}`).join(
    ', ',
  );
}

/** The tests that failed or needed a retry, BROKEN ones first. */
export function testSections(tests: readonly ClassifiedTest[]): Section[] {
  const listed = [
    ...tests.filter((test) => test.class === 'broken'),
    ...tests.filter((test) => test.class === 'red'),
    ...tests.filter((test) => test.flaky),
  ];
  if (listed.length === 0) return [];
  const rows = listed
    .slice(0, MOST_ROWS)
    .map((test) => [
      test.class.toUpperCase(),
      test.cause ?? 'flaky',
      excerpt(test.name, 100),
      [test.path, test.line].filter((part) => part !== null).join(':'),
      excerpt(test.headline ?? '', 100),
    ]);
  const title =
    listed.length > MOST_ROWS
      ? `Failing tests (${MOST_ROWS} of ${listed.length})`
      : 'Failing tests';
  return [{ title, table: { columns: ['Class', 'Cause', 'Test', 'Place', 'Error'], rows } }];
}
