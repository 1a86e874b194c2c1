import { groupBy } from '../../collections.js';
import type { Ledger } from '../../project/results/ledger.js';
import type { EntryOf } from '../../project/results/ledger-entry.js';
import { ran } from '../../project/results/runs.js';
import type { Rule } from '../rule.js';
import { failureGroups, ownPlace } from './failure-groups.js';

type Failure = EntryOf<'regressed'>;

export const regression: Rule = {
  id: 'tests/regression',
  summary: 'A test is RED that was GREEN at the base, or that no unfinished work accounts for.',
  why: 'RED is the right state only for behaviour that is still to be built. Anywhere else, something that worked has stopped working.',
  fix: 'Fix the code. If a new test is for a feature in progress, put it in a folder named after the feature, or list it under `features.<id>.tests` in the configuration.',
  levels: { recommended: 'error', strict: 'error' },
  alwaysNew: true,
  *run({ evidence: { tests: ledger } }) {
    if (!ledger) return;
    const failures = ledger
      .with('regressed', 'unexpected', 'unproven')
      .filter(({ test }) => test.class === 'red');
    const kindOf = ({ outcome, past, feature }: Failure): string =>
      [outcome, past, feature?.id].join();
    for (const alike of groupBy(failures, kindOf).values()) {
      const [sample] = alike;
      if (!sample) continue;
      const tests = alike.map(({ test }) => test);
      for (const { first, who, headline, related } of failureGroups(tests, ownPlace)) {
        const [standing, advice] = wordsFor(sample, ledger);
        yield {
          subject: first.name,
          feature: sample.feature?.id,
          path: first.path,
          line: first.line,
          related,
          message: `${who} RED${standing}: ${headline}. ${advice}`,
          atMost: sample.outcome === 'unproven' ? 'warning' : undefined,
        };
      }
    }
  },
};

function wordsFor({ past, feature, test }: Failure, ledger: Ledger): [string, string] {
  if (past === 'green')
    return [
      ' after being GREEN at the base',
      'Fix the code, or the test if the behaviour was meant to change.',
    ];
  if (past === 'new') {
    return feature
      ? [
          ` and new in ${feature.id}, which is delivered`,
          'Make it pass, or write down the next slice under distill/ in the same change.',
        ]
      : [
          ' and new, but in no feature that is being built',
          'Make it pass, or tie it to its feature by its folder or under features.<id>.tests.',
        ];
  }
  const { base } = ledger.runs;
  const before = ledger.base?.resultOf(test);
  const doubt = ran(base) ? before && base.doubted.get(before) : base.reason;
  return [
    ', and no open step names it',
    `Nothing shows what it did at the base: ${doubt ?? 'its results do not list the test'}. Fix the code; or, if the test waits for a step, make it that step's scenario_name.`,
  ];
}
