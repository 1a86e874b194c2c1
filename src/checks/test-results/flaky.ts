import type { Rule } from '../rule.js';
import { failureGroups, ownPlace } from './failure-groups.js';

export const flaky: Rule = {
  id: 'tests/flaky',
  summary: 'A test failed, and passed when the suite ran once more.',
  why: 'It did not block, since the same code passes it. But a test that fails by chance can hide a fault that does the same.',
  fix: 'Find what differs between runs: time, order, shared state, random values.',
  levels: { recommended: 'warning', strict: 'warning' },
  alwaysNew: true,
  run({ evidence }) {
    const failures = new Set(evidence.tests?.with('flaky').map(({ failure }) => failure));
    return failureGroups([...failures], ownPlace).map(({ first, who, headline, related }) => ({
      subject: first.name,
      path: first.path,
      line: first.line,
      related,
      message: `${who} flaky, passing only in a second run. The first ended in: ${headline}. Find what differs between runs.`,
    }));
  },
};
