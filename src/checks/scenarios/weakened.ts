import { sole, unique } from '../../collections.js';
import { featureOfTest } from '../../project/acceptance.js';
import { mayDeclareTests } from '../../project/declared-tests.js';
import { hasStepCommits, stepWorkOf } from '../../project/step-work.js';
import { excerpt } from '../../wording.js';
import type { Rule } from '../rule.js';
import { isRecorded } from './weakening/recorded.js';
import { skippedNativeTests, weakenedScenarios } from './weakening/weakenings.js';

const weakened: Rule = {
  id: 'scenarios/weakened',
  summary: 'A change that delivers steps also deletes, skips or rewrites an accepted test.',
  why: 'The scenarios say when a step is done. An agent that cannot make one pass can make it ask for less, and the suite is green either way.',
  fix: "Restore the test. If it was wrong, name it and say why in the feature's upstream-issues.md.",
  levels: { recommended: 'warning', strict: 'error' },
  alwaysNew: true,
  *run({ project, features, change }) {
    if (!change || !hasStepCommits(change) || ![...change.paths].some(mayDeclareTests)) return;
    const weakenings = [...weakenedScenarios(change), ...skippedNativeTests(change)];
    const steps = weakenings.length > 0 ? stepWorkOf(change) : [];
    if (steps.length === 0) return;
    const delivering = unique(steps.flatMap(({ feature }) => feature ?? []));
    for (const weakening of weakenings) {
      const { verb, name, path, line, before, after } = weakening;
      const owner = featureOfTest(project, path);
      const concerned = unique([...(owner ? [owner] : []), ...delivering, ...features]);
      if (concerned.some((feature) => isRecorded(change, feature, weakening))) continue;
      yield {
        subject: name,
        feature: (owner ?? sole(delivering))?.id,
        path,
        line,
        message: `This change delivers steps and ${verb} "${excerpt(name)}". Before: ${excerpt(before, 240)}. After: ${excerpt(after, 240) || 'nothing'}. Restore it, or name it and say why in upstream-issues.md.`,
      };
    }
  },
};

export const weakenedRules: readonly Rule[] = [weakened];
