import { excerpt } from '../../../wording.js';
import type { Rule } from '../../rule.js';
import { citationOf, nameOf, REMEDY } from '../open-conflicts.js';
import { comparedOf } from '../reconcile.js';
import { locatePairs } from './quotes.js';

export const judged: Rule = {
  id: 'contradictions/judge',
  summary: 'The model run by --judge-command reads two decisions as a contradiction.',
  why: 'Some conflicts share no words, and only a reader sees them. A model can be wrong, so this is never more than a warning.',
  fix: 'Read both decisions. If they conflict, correct one or acknowledge the change; if not, waive the finding.',
  levels: { recommended: 'warning', strict: 'warning' },
  alwaysNew: true,
  *run({ features, evidence }) {
    for (const feature of features) {
      const judgement = evidence.judge?.get(feature.id);
      if (!judgement || 'failure' in judgement) continue;
      for (const { earlier, later, pair } of locatePairs(feature, judgement.pairs)) {
        const why = pair.why.trim() === '' ? '' : `: "${excerpt(pair.why, 300)}"`;
        yield {
          subject: `${earlier.text}\n${later.text}`,
          feature: feature.id,
          path: later.path,
          line: later.line,
          endLine: later.endLine,
          message: `A model judges that ${nameOf(earlier)} and ${nameOf(later)} contradict each other${why}. ${REMEDY}`,
          related: [earlier, later].map(citationOf),
          atMost: 'warning',
        };
      }
    }
  },
};

export const judgeFailed: Rule = {
  id: 'contradictions/judge-failed',
  summary: 'The judge command failed, ran out of time or gave no answer.',
  why: 'The feature was compared by the built-in rules alone. This is a notice so that an outage never blocks a change.',
  fix: 'Run the command by hand with a prompt on standard input, or raise --judge-timeout.',
  levels: { recommended: 'notice', strict: 'notice' },
  alwaysNew: true,
  *run({ features, evidence }) {
    for (const feature of features) {
      const judgement = evidence.judge?.get(feature.id);
      if (!judgement || !('failure' in judgement)) continue;
      yield {
        subject: 'judge',
        feature: feature.id,
        path: comparedOf(feature)?.later[0]?.path,
        line: comparedOf(feature)?.later[0]?.line,
        message: `The judge command ${judgement.failure}, so no model read this feature. Check the command and its time limit.`,
      };
    }
  },
};
