import { groupBy } from '../../collections.js';
import type { QuotedPair } from '../../project/contradictions/judge/evidence.js';
import { materialOf } from '../../project/contradictions/judge/passages.js';
import { findQuote } from '../../project/contradictions/judge/quotes.js';
import type { Feature } from '../../project/features/features.js';
import { formerSelf } from '../../project/features/renamed-features.js';
import { excerpt } from '../../wording.js';
import type { Context, Rule } from '../rule.js';
import { citationOf, REMEDY } from './open-conflicts.js';

export const judged: Rule = {
  id: 'contradictions/judge',
  summary: 'A model reads two statements as a contradiction, and confirms it on a second look.',
  why: 'Most conflicts share few words, and only a reader sees them. A model can be wrong, so this blocks only where a team sets it to error.',
  fix: 'Read both statements. If they conflict, correct one or acknowledge the change; if not, waive the finding.',
  levels: { recommended: 'warning', strict: 'warning' },
  alwaysNew: true,
  *run(context) {
    for (const feature of context.features) {
      const conflicts = context.evidence.judge?.judgements.get(feature.id)?.conflicts ?? [];
      // One later statement often contradicts a decision and the stories that repeat it.
      const byStatement = groupBy(conflicts, ({ later }) => `${later.path}:${later.line}`);
      for (const [pair, ...echoes] of byStatement.values()) {
        if (!pair) continue;
        const { earlier, later } = pair;
        const why = pair.why.trim() === '' ? '' : `: "${excerpt(pair.why, 300)}"`;
        yield {
          subject: `${earlier.text}\n${later.text}`,
          feature: feature.id,
          path: later.path,
          line: later.line,
          endLine: later.endLine,
          message: `A model judges that DISCUSS and ${later.wave.toUpperCase()} contradict each other${why}. ${REMEDY}`,
          related: [earlier, later].map(citationOf),
          isOld: [pair, ...echoes].every((one) => stoodInBase(context, feature, one)),
        };
      }
    }
  },
};

function stoodInBase({ change }: Context, feature: Feature, pair: QuotedPair): boolean {
  const before = change && formerSelf(change, feature);
  const material = before ? materialOf(before) : undefined;
  return (['earlier', 'later'] as const).every(
    (side) => material && findQuote(pair[side].text, material[side])?.text === pair[side].text,
  );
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
