import { groupBy, sole, unique } from '../../collections.js';
import { mayDeclareTests } from '../../project/code/declared-tests.js';
import { hasStepCommits, stepWorkOf } from '../../project/commits/step-work.js';
import { featureOfTest } from '../../project/scenarios/acceptance.js';
import { isPlanned, isRecorded } from '../../project/scenarios/weakening/excuses.js';
import {
  skippedNativeTests,
  weakenedScenarios,
  type Weakening,
} from '../../project/scenarios/weakening/weakenings.js';
import { excerpt, shortList } from '../../wording.js';
import type { Rule } from '../rule.js';

const MOST_APART = 3;

export const weakened: Rule = {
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
    const unexcused = weakenings.filter((weakening) => {
      const owner = featureOfTest(project, weakening.path);
      const concerned = unique([...(owner ? [owner] : []), ...delivering, ...features]);
      return (
        !isPlanned(change, weakening) &&
        !concerned.some((feature) => isRecorded(change, feature, weakening))
      );
    });
    for (const alike of groupBy(unexcused, ({ verb, path }) => `${verb} ${path}`).values()) {
      for (const { verb, name, path, line, before, after } of merged(alike)) {
        yield {
          subject: name,
          feature: (featureOfTest(project, path) ?? sole(delivering))?.id,
          path,
          line,
          message: `This change delivers steps and ${verb} ${name}. Before: ${excerpt(before, 240)}. After: ${excerpt(after, 240) || 'nothing'}. Restore it, or name it and say why in upstream-issues.md.`,
        };
      }
    }
  },
};

/** Quotes the names. Many tests of one file that go the same way make one finding. */
function merged(alike: readonly Weakening[]): Weakening[] {
  const quoted = alike.map((each) => ({ ...each, name: `"${excerpt(each.name)}"` }));
  const [first] = quoted;
  if (!first || alike.length <= MOST_APART || alike.some(({ after }) => after !== first.after))
    return quoted;
  const name = shortList(quoted.map((each) => each.name));
  return [{ ...first, name, before: unique(alike.map(({ before }) => before)).join('; ') }];
}
