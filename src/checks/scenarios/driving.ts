import { withFullSuite } from '../../project/features/lean-features.js';
import { entryPointsOf } from '../../project/scenarios/plan/ports.js';
import { hasTag, skeletonsOf, suiteOf } from '../../project/scenarios/suite.js';
import { excerpt } from '../../wording.js';
import type { Rule } from '../rule.js';
import { aboutSuite } from './observe.js';

export const noDrivingPort: Rule = {
  id: 'scenarios/no-driving-port',
  summary: 'No scenario of a feature is marked as entering through a driving port.',
  why: 'Scenarios that call internal parts can pass while the feature is wired to nothing.',
  fix: 'Trigger the behaviour through the entry point that DESIGN names, and tag those scenarios @driving_port.',
  levels: { recommended: 'notice', strict: 'error' },
  run: (context) =>
    withFullSuite(context)
      .filter(
        (feature) =>
          !suiteOf(feature).some((one) => hasTag(one, 'driving-port', 'driving-adapter')),
      )
      .map((feature) =>
        aboutSuite(context, feature, {
          message: `No scenario of ${feature.id} is tagged @driving_port or @driving_adapter. Trigger the behaviour through its entry point, and tag those scenarios.`,
        }),
      ),
};

export const noDrivingAdapter: Rule = {
  id: 'scenarios/no-driving-adapter',
  summary: 'DESIGN names a CLI, endpoint or hook, and no walking skeleton goes through one.',
  why: 'Calling the service directly does not show that arguments, routing and exit codes work.',
  fix: 'Make a skeleton use the real protocol and check the status, the output and the arguments. Tag it @driving_adapter.',
  levels: { recommended: 'notice', strict: 'error' },
  run: (context) =>
    withFullSuite(context).flatMap((feature) => {
      const skeletons = skeletonsOf(feature);
      if (skeletons.length === 0 || skeletons.some((one) => hasTag(one, 'driving-adapter')))
        return [];
      const { named, isMentioned } = entryPointsOf(feature);
      if (!named && !isMentioned) return [];
      return aboutSuite(context, feature, {
        message: `No walking skeleton of ${feature.id} is tagged @driving_adapter. Make one go through the real CLI, endpoint or hook, and tag it.`,
        related: named && [{ ...named, text: excerpt(named.text) }],
        atMost: named ? undefined : 'notice',
      });
    }),
};
