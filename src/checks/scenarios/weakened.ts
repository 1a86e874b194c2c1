import { groupBy, sole, unique } from '../../collections.js';
import { featureOfTest } from '../../project/acceptance.js';
import { mayDeclareTests } from '../../project/declared-tests.js';
import { hasStepCommits, stepWorkOf } from '../../project/step-work.js';
import { count, excerpt, shortList } from '../../wording.js';
import type { Rule } from '../rule.js';
import { isRecorded } from './weakening/recorded.js';
import { skippedNativeTests, weakenedScenarios } from './weakening/weakenings.js';

const ADVICE = 'Restore it, or name it and say why in upstream-issues.md.';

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
    const unrecorded = weakenings.filter((weakening) => {
      const owner = featureOfTest(project, weakening.path);
      const concerned = unique([...(owner ? [owner] : []), ...delivering, ...features]);
      return !concerned.some((feature) => isRecorded(change, feature, weakening));
    });
    for (const [path, inFile] of groupBy(unrecorded, (weakening) => weakening.path)) {
      const feature = (featureOfTest(project, path) ?? sole(delivering))?.id;
      if (!project.snapshot.has(path) && inFile.length > 1) {
        const names = shortList(inFile.map(({ name }) => `"${excerpt(name, 100)}"`));
        const message = `This change delivers steps and deletes this file, with ${count(inFile.length, 'scenario')}: ${names}. ${ADVICE}`;
        yield { subject: 'file', feature, path, message };
        continue;
      }
      for (const { verb, name, line, before, after } of inFile) {
        const message = `This change delivers steps and ${verb} "${excerpt(name)}". Before: ${excerpt(before, 240)}. After: ${excerpt(after, 240) || 'nothing'}. ${ADVICE}`;
        yield { subject: name, feature, path, line, message };
      }
    }
  },
};

export const weakenedRules: readonly Rule[] = [weakened];
