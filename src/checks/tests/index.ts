import type { Check } from '../check.js';
import { broken } from './broken.js';
import { noResults } from './no-results.js';
import { proofRules, proofSections } from './proof/index.js';

export const testsCheck: Check = {
  name: 'tests',
  purpose: 'Tells tests that fail for the right reason (RED) from tests that cannot run (BROKEN).',
  rules: [broken, noResults, ...proofRules],
  skipReason: ({ evidence }) => (evidence.tests ? undefined : 'no test report given'),
  figure: ({ evidence }) =>
    (['red', 'broken', 'green', 'skipped'] as const)
      .map(
        (name) =>
          `${evidence.tests?.tests.filter((test) => test.class === name).length ?? 0} ${name.toUpperCase()}`,
      )
      .join(', '),
  sections: proofSections,
  data: ({ evidence }) => ({ tests: evidence.tests?.tests ?? [] }),
};
