import type { Rule } from '../rule.js';

export const noResults: Rule = {
  id: 'tests/no-results',
  summary: 'Test results were asked for, but are missing, empty or unreadable.',
  why: 'Many runners write no report when a test file fails to load, so a missing report can hide BROKEN tests.',
  fix: 'Make the test step write its report, and point the gate at it.',
  levels: { recommended: 'error', strict: 'error' },
  alwaysNew: true,
  run: ({ evidence }) =>
    (evidence.tests?.problems ?? []).map(({ path, message }) => ({
      subject: message,
      path,
      message,
    })),
};
