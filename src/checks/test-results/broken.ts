import type { Cause, ClassifiedTest } from '../../project/results/classified-test.js';
import type { Observation, Rule } from '../rule.js';
import { failureGroups } from './failure-groups.js';

const ADVICE: Readonly<Partial<Record<Cause, string>>> = {
  import: 'Fix the import, or add the module as a scaffold.',
  compile: 'Make the code compile; add a scaffold for what does not exist yet.',
  load: 'Make the file load: nothing at its top level may fail.',
  'not-implemented':
    'Have the stub fail an assertion that says "Not yet implemented -- RED scaffold".',
  'undefined-step': 'Give the step exactly one definition.',
  fixture: 'Repair the fixture or hook.',
  timeout: 'Find what the test waits for, and make it fail on an assertion instead.',
  environment: 'Provide the file or service, or replace it with a test double.',
  unknown:
    'If this error is how the test judges behaviour, list it under tests.red in the configuration; otherwise repair the test.',
};
const GENERAL_ADVICE = 'Repair it, so that it passes or fails on an assertion or a scaffold.';

export const broken: Rule = {
  id: 'tests/broken',
  summary: 'A test failed before it could judge any behaviour.',
  why: 'A BROKEN test fails whatever the code does, so turning it green later proves nothing.',
  fix: 'Repair the import, syntax or fixture. Where the code does not exist yet, add a scaffold that fails with an assertion.',
  levels: { recommended: 'error', strict: 'error' },
  alwaysNew: true,
  run({ evidence }) {
    const brokenAmong = (outcome: 'broken' | 'regressed' | 'old-debt'): ClassifiedTest[] =>
      evidence.tests?.with(outcome).map(({ test }) => test) ?? [];
    return [
      ...brokenObservations(brokenAmong('regressed'), 'BROKEN after being GREEN at the base'),
      ...brokenObservations(brokenAmong('broken')),
      ...brokenObservations(brokenAmong('old-debt')).map((seen) => ({ ...seen, isOld: true })),
    ];
  },
};

export function brokenObservations(
  tests: readonly ClassifiedTest[],
  state = 'BROKEN, not RED',
): Observation[] {
  const groups = failureGroups(tests.filter((test) => test.class === 'broken'));
  return groups.map(({ first: { cause, path, line }, subject, who, headline, related }) => ({
    subject,
    path,
    line,
    related,
    message: `${who} ${state} (${cause === 'unknown' ? 'unknown cause' : (cause ?? '')}): ${headline}. ${ADVICE[cause ?? 'crash'] ?? GENERAL_ADVICE}`,
  }));
}
