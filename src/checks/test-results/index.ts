import type { Check } from '../check.js';
import { broken } from './broken.js';
import { edited } from './edited.js';
import { flaky } from './flaky.js';
import { basisOf, ledgerReport, reportedTests } from './ledger-report.js';
import { lost, removed } from './lost.js';
import { missingModule } from './missing-module.js';
import { missingOracle } from './missing-oracle.js';
import { noResults, partialResults } from './no-results.js';
import { proofData, proofRules, proofSections } from './proof-report.js';
import { regression } from './regression.js';
import { stepNotGreen } from './step-not-green.js';
import { notImplementedScaffold, unmarkedScaffold } from './stubs.js';
import { testCounts, testSections } from './summary.js';
import { redSkeleton } from './walking-skeleton.js';

export const testsCheck: Check = {
  name: 'tests',
  purpose:
    'Judges each test by what it did at the base, and tells a failure for the right reason (RED) from a test that cannot run (BROKEN).',
  rules: [
    broken,
    regression,
    lost,
    removed,
    edited,
    flaky,
    noResults,
    partialResults,
    redSkeleton,
    stepNotGreen,
    missingOracle,
    notImplementedScaffold,
    unmarkedScaffold,
    missingModule,
    ...proofRules,
  ],
  skipReason: ({ evidence }) => (evidence.tests ? undefined : 'no test report given'),
  figure({ evidence: { tests: ledger }, change }) {
    if (!ledger) return 'no test report given';
    return [testCounts(ledger.tests), ...(change ? basisOf(ledger) : [])].join('; ');
  },
  sections(context) {
    const ledger = context.evidence.tests;
    return [...(ledger ? testSections(ledger.tests, ledger) : []), ...proofSections(context)];
  },
  data(context) {
    const ledger = context.evidence.tests;
    const results = ledger ? { tests: reportedTests(ledger), ledger: ledgerReport(ledger) } : {};
    return { ...results, ...proofData(context) };
  },
};
