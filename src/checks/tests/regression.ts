import type { Rule } from '../rule.js';
import { failureGroups } from './failure-groups.js';
import { standingsIn } from './ownership/standing.js';

export const regression: Rule = {
  id: 'tests/regression',
  summary: 'A test is RED although no scaffold and no unfinished feature accounts for it.',
  why: 'RED is the right state only for behaviour that is still to be built. Anywhere else, something that worked has stopped working.',
  fix: 'Fix the code. If the test belongs to a feature in progress, move it to a folder named after the feature, or list it under `features.<id>.tests` in the configuration.',
  levels: { recommended: 'error', strict: 'error' },
  alwaysNew: true,
  run(context) {
    const standings = standingsIn(context);
    const regressions = [...standings.keys()].filter(
      (test) => test.cause === 'assertion' && standings.get(test)?.isExpected === false,
    );
    const groups = failureGroups(regressions, ({ path, line, file, name }) =>
      // Equal words mean one cause only when they come from one line.
      line === null ? `${file ?? ''} ${name}` : `${path ?? ''}:${line}`,
    );
    return groups.map(({ first, who, headline, related }) => {
      const feature = standings.get(first)?.feature?.id ?? null;
      const [standing, advice] =
        feature === null
          ? [
              'in no feature that is still being built',
              'Fix the code, or tie the test to its feature under features.<id>.tests.',
            ]
          : [
              `in ${feature}, which is delivered`,
              'Fix the code, or the test if the behaviour was meant to change.',
            ];
      return {
        subject: first.name,
        feature,
        path: first.path,
        line: first.line,
        related,
        message: `${who} RED ${standing}: ${headline}. ${advice}`,
      };
    });
  },
};
