import { distillChecklistsOf } from '../../project/documents/recorded.js';
import type { Rule } from '../rule.js';
import { about, atDistill, inDistill } from './feature-finding.js';

export const noChecklist: Rule = {
  id: 'reading/no-checklist',
  summary: 'DISTILL recorded no reading checklist.',
  why: 'Without one, nobody can tell whether the scenarios rest on the earlier waves.',
  fix: 'Record a "+ path" or "- path (not found)" line for each input, in distill/wave-decisions.md or the pull request\'s description.',
  levels: { recommended: 'notice', strict: 'error' },
  run: (context) =>
    inDistill(context)
      .filter((feature) => distillChecklistsOf(context, feature).length === 0)
      .map((feature) =>
        about(
          context,
          feature,
          atDistill,
          'DISTILL recorded no reading checklist. Add a "+ path" or "- path (not found)" line for each input, to its documents or the pull request\'s description.',
        ),
      ),
};
