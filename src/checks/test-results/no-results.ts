import type { RunNote } from '../../project/results/classified-test.js';
import type { Observation, Rule } from '../rule.js';

export const noResults: Rule = {
  id: 'tests/no-results',
  summary: 'Test results were asked for, but are missing, empty, cut off or left over.',
  why: 'Many runners write no report when a test file fails to load, so a missing report can hide BROKEN tests. So can an exit code that no failing test explains.',
  fix: 'Make the test step write its report, and point the gate at it.',
  levels: { recommended: 'error', strict: 'error' },
  alwaysNew: true,
  run: ({ evidence }) => (evidence.tests?.runs.head.problems ?? []).map(observationOf),
};

export const partialResults: Rule = {
  id: 'tests/partial-results',
  summary: 'The test results may not show every test, or may be about older code.',
  why: 'A Go panic ends its package, an empty shard can hide a file that did not load, and an old report says nothing about this change.',
  fix: 'Run the tests that are missing, and delete reports before each run.',
  levels: { recommended: 'warning', strict: 'warning' },
  alwaysNew: true,
  run: ({ evidence }) => (evidence.tests?.runs.head.doubts ?? []).map(observationOf),
};

export function observationOf(note: RunNote): Observation {
  return { subject: note.message, ...note };
}
