import { unknownName } from '../../wording.js';
import type { Rule } from '../rule.js';
import { addedWaivers } from './waiver-edits.js';

/** Takes the names lazily, since the registry that knows them holds this rule too. */
export const invalidWaiver = (ruleNames: () => readonly string[]): Rule => ({
  id: 'gate/invalid-waiver',
  summary: 'A waiver comment that the change adds has no reason, or names no known rule.',
  why: 'Such a comment waives nothing, though its author believes that it does.',
  fix: 'Write the rule id, two hyphens and the reason.',
  levels: { recommended: 'warning', strict: 'warning' },
  alwaysNew: true,
  *run({ change }) {
    for (const { path, line, rule, reason } of change ? addedWaivers(change) : []) {
      const known = ruleNames().includes(rule);
      if (known && reason !== '') continue;
      const fault = known
        ? `it gives no reason. Add "-- <reason>" after the rule.`
        : unknownName('rule', rule, ruleNames());
      yield { subject: rule, path, line, message: `This waiver has no effect: ${fault}` };
    }
  },
});
