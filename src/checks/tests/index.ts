import type { Check } from '../check.js';
import { broken } from './broken.js';
import { stepNotGreen } from './step-not-green.js';
import { missingModule } from './missing-module.js';
import { noResults, partialResults } from './no-results.js';
import { proofData, proofRules, proofSections } from './proof/index.js';
import { regression } from './regression.js';
import { notImplementedScaffold, unmarkedScaffold } from './stubs.js';
import { testCounts, testSections } from './summary.js';
import { redSkeleton } from './walking-skeleton.js';

export const testsCheck: Check = {
  name: 'tests',
  purpose: 'Tells tests that fail for the right reason (RED) from tests that cannot run (BROKEN).',
  rules: [
    broken,
    regression,
    noResults,
    partialResults,
    redSkeleton,
    stepNotGreen,
    notImplementedScaffold,
    unmarkedScaffold,
    missingModule,
    ...proofRules,
  ],
  skipReason: ({ evidence }) => (evidence.tests ? undefined : 'no test report given'),
  figure: ({ evidence }) =>
    evidence.tests ? testCounts(evidence.tests.tests) : 'no test report given',
  sections: (context) => [
    ...testSections(context.evidence.tests?.tests ?? []),
    ...proofSections(context),
  ],
  data: (context) => ({ tests: context.evidence.tests?.tests ?? [], ...proofData(context) }),
};
