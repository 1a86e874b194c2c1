import { commitEventOf, deliveriesOf } from '../../project/delivery.js';
import { wholeHistoryOf } from '../../project/span.js';
import { claimsIn } from '../../project/step-commits.js';
import type { Rule } from '../rule.js';

export const missingCommit: Rule = {
  id: 'steps/missing-commit',
  summary: 'The log says that a step was committed, but no commit has its Step-ID.',
  why: 'The trailer is the only link from a logged step to the code that delivered it.',
  fix: 'Add the trailer to the commit that did the work, or to an empty commit that names it.',
  levels: { recommended: 'error', strict: 'error' },
  *run({ project, features }) {
    if (!project.history || project.history.shallow) return;
    for (const delivery of features.flatMap(deliveriesOf)) {
      const { feature, log } = delivery;
      const named = claimsIn(wholeHistoryOf(project)).filter(
        (commit) => (commit.feature ?? feature) === feature,
      );
      for (const { id } of delivery.steps) {
        const event = commitEventOf(delivery, id);
        if (!event || !log || named.some(({ step }) => step === id)) continue;
        yield {
          subject: id,
          feature: feature.id,
          path: log.path,
          line: 'lineOf' in log.data ? log.data.lineOf(event.at) : null,
          message: `Step ${id} is logged as committed, but no commit has "Step-ID: ${id}". Add the trailer to the commit that did the work.`,
        };
      }
    }
  },
};
