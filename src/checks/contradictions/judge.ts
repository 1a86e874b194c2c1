import { groupBy } from '../../collections.js';
import type { QuotedPair } from '../../project/contradictions/judge/evidence.js';
import { materialOf } from '../../project/contradictions/judge/passages.js';
import { stoodInBase } from '../../project/contradictions/judge/standing.js';
import { type Feature, hasHandoff } from '../../project/features/features.js';
import { excerpt } from '../../wording.js';
import type { Observation, Rule } from '../rule.js';
import { waiverFor } from '../waivers.js';
import { citationOf, remedyFor } from './open-conflicts.js';

export const judged: Rule = {
  id: 'contradictions/judge',
  summary: 'A model reads two statements as a contradiction, and confirms it on a second look.',
  why: 'Most conflicts share few words, and only a reader sees them. A model can be wrong, so this blocks only where a team sets it to error.',
  fix: 'Read both statements. If they conflict, correct one or acknowledge the change; if not, waive the finding.',
  levels: { recommended: 'warning', strict: 'warning' },
  alwaysNew: true,
  *run({ project, features, change, evidence }) {
    for (const feature of features) {
      const conflicts = evidence.judge?.judgements.get(feature.id)?.conflicts ?? [];
      const observations = conflicts.map((pair) => ({
        ...observe(feature, pair),
        isOld: stoodInBase(change, feature, pair),
      }));
      // One later statement often contradicts a decision and the stories that repeat it.
      const byStatement = groupBy(observations, (seen) =>
        [seen.path, seen.line, seen.isOld, waiverFor(project, judged.id, seen)].join(),
      );
      for (const [first] of byStatement.values()) if (first) yield first;
    }
  },
};

function observe(feature: Feature, { earlier, later, why }: QuotedPair): Observation {
  const reason = why.trim() === '' ? '' : `: "${excerpt(why, 300)}"`;
  return {
    subject: `${earlier.text}\n${later.text}`,
    feature: feature.id,
    path: later.path,
    line: later.line,
    endLine: later.endLine,
    message: `A model judges that ${hasHandoff(feature) ? 'the product and its design' : `DISCUSS and ${later.wave.toUpperCase()}`} contradict each other${reason}. ${remedyFor(feature)}`,
    related: [earlier, later].map(citationOf),
  };
}

export const judgeFailed: Rule = {
  id: 'contradictions/judge-failed',
  summary: 'The judge failed, ran out of time or budget, or has yet to answer.',
  why: 'No model read all of the feature. This is a notice so that an outage never blocks a change.',
  fix: 'Remove the cause that the message gives, and run the gate again. Answers that were given are kept.',
  levels: { recommended: 'notice', strict: 'notice' },
  alwaysNew: true,
  *run({ features, evidence }) {
    for (const feature of features) {
      const failure = evidence.judge?.judgements.get(feature.id)?.failure;
      if (failure === undefined) continue;
      const [first] = materialOf(feature)?.later ?? [];
      yield {
        subject: 'judge',
        feature: feature.id,
        path: first?.path,
        line: first?.line,
        message: `The judge ${failure}, so no model read all of this feature.`,
      };
    }
  },
};
