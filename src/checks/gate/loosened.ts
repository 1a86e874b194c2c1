import { excerpt } from '../../wording.js';
import type { Rule } from '../rule.js';
import { addedWaivers } from './waiver-edits.js';

// Edits of the configuration are reported under this rule by the gate, which alone can judge twice.
export const loosened: Rule = {
  id: 'gate/loosened',
  summary:
    'The change adds a waiver, or edits the configuration so that an error no longer blocks.',
  why: "An agent that cannot pass a check can often switch it off. The reviewer should see that first. The base commit sets this rule's level, and the change cannot waive it.",
  fix: "Confirm that the exception is wanted. Under strict, land it in a change of its own with an administrator's override.",
  levels: { recommended: 'warning', strict: 'error' },
  alwaysNew: true,
  run: ({ change }) =>
    (change ? addedWaivers(change) : [])
      .filter(({ reason }) => reason !== '')
      .map(({ path, line, rule, reason }) => ({
        subject: `${rule} ${reason}`,
        path,
        line,
        message: `This change adds a waiver of ${excerpt(rule, 60)}: "${excerpt(reason)}". Confirm that it is wanted.`,
      })),
};
