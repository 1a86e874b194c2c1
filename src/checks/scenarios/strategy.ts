import type { Feature } from '../../project/features/features.js';
import { withFullSuite } from '../../project/features/lean-features.js';
import { strategyOf } from '../../project/scenarios/plan/strategy.js';
import { hasTag, skeletonsOf, withGherkin } from '../../project/scenarios/suite.js';
import type { Observation, Rule } from '../rule.js';
import { aboutSuite, citations, offenceAt, quoted, unlessStrict } from './observe.js';

export const noStrategy: Rule = {
  id: 'scenarios/no-strategy',
  summary: "DISTILL does not record the walking skeleton's strategy.",
  why: 'The strategy says which resources are real, and so what a green skeleton proves.',
  fix: 'Add a numbered decision to distill/wave-decisions.md: A (all in memory), B (real local resources, costly ones faked), C (all real) or D (switchable).',
  levels: { recommended: 'notice', strict: 'error' },
  run: (context) =>
    withFullSuite(context)
      .filter((feature) => skeletonsOf(feature).length > 0 && !strategyOf(feature))
      .map((feature) =>
        aboutSuite(context, feature, {
          message: `DISTILL records no skeleton strategy for ${feature.id}. Add a decision such as "Walking skeleton strategy: B" to distill/wave-decisions.md.`,
        }),
      ),
};

function mismatchOf(feature: Feature): Observation[] {
  const skeletons = skeletonsOf(feature);
  const strategy = skeletons.length > 0 ? strategyOf(feature) : undefined;
  if (!strategy) return [];
  const { letter, path, line, isCertain } = strategy;
  const tag = letter === 'A' ? 'in-memory' : 'real-io';
  const [first, ...others] = skeletons
    .filter((one) => !hasTag(one, tag))
    .map((one) => offenceAt(one));
  const someAreRight = others.length + 1 < skeletons.length;
  // A switchable skeleton may well be written once for each side of the switch.
  if (!first || (letter === 'D' && someAreRight)) return [];
  const harmless =
    letter === 'A' || someAreRight ? unlessStrict(feature.project, 'notice') : undefined;
  return [
    {
      subject: tag,
      feature: feature.id,
      path,
      line,
      message: `Strategy ${letter} needs @${tag} on the walking skeleton ${quoted([first, ...others])}. Make the skeleton follow the strategy and tag it, or correct the decision.`,
      related: citations([first, ...others]),
      atMost: isCertain ? harmless : 'notice',
    },
  ];
}

export const strategyTags: Rule = {
  id: 'scenarios/strategy-tags',
  summary: "A walking skeleton's tags do not match the recorded strategy.",
  why: 'Strategies B, C and D promise real resources. A skeleton that runs on doubles proves no wiring.',
  fix: 'Under B, C or D, run the skeleton on real resources and tag it @real-io. Under A, tag it @in-memory.',
  levels: { recommended: 'notice', strict: 'error' },
  run: (context) => withGherkin(context).flatMap(mismatchOf),
};
