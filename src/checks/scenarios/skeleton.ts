import { unique } from '../../collections.js';
import { isSkipped } from '../../formats/scenarios/gherkin.js';
import { DEFAULT_ENVIRONMENTS } from '../../project/documents/reading-list.js';
import { comparableName, type Feature } from '../../project/features/features.js';
import { withFullSuite } from '../../project/features/lean-features.js';
import { environmentsOf } from '../../project/scenarios/plan/environments.js';
import { entryPointsOf } from '../../project/scenarios/plan/ports.js';
import { recordsNoSkeleton } from '../../project/scenarios/plan/skeleton.js';
import {
  hasTag,
  type PlacedScenario,
  skeletonsOf,
  withGherkin,
} from '../../project/scenarios/suite.js';
import { count, shortList } from '../../wording.js';
import type { Rule } from '../rule.js';
import { aboutSuite, groupedByFile, type Offence, offenceAt, quoted } from './observe.js';

const ENVIRONMENT_TAG = /^env(?:ironment)?[:=(-]./;
const SKELETON_FILE = /skeleton[^/]{0,200}$/i;

export const noSkeleton: Rule = {
  id: 'scenarios/no-skeleton',
  summary: 'A feature has no walking skeleton.',
  why: 'The skeleton is the one scenario that proves the parts are wired together from end to end.',
  fix: 'Tag the thinnest end-to-end scenario @walking_skeleton. A bug fix needs none. Under the recommended preset it is enough to record that the feature builds on an earlier skeleton.',
  levels: { recommended: 'notice', strict: 'error' },
  run: (context) =>
    withFullSuite(context)
      .filter((feature) => skeletonsOf(feature).length === 0)
      .filter(
        (feature) => context.project.config.preset === 'strict' || !recordsNoSkeleton(feature),
      )
      .map((feature) =>
        aboutSuite(context, feature, {
          message: `No scenario of ${feature.id} is tagged @walking_skeleton. Tag the thinnest scenario that runs from end to end.`,
        }),
      ),
};

/** The environment that a skeleton says it is for: by an @env tag, or one of the default ones. */
function environmentOf({ tags, name, steps }: PlacedScenario): string | undefined {
  const words = [...tags, name, ...steps.map(({ text }) => text)].join(' ');
  const said = comparableName(words).replaceAll(' ', '-');
  return (
    tags.find((tag) => ENVIRONMENT_TAG.test(tag)) ??
    DEFAULT_ENVIRONMENTS.findLast((known) => said.includes(known.replace(/^with-/, '')))
  );
}

function surplusSkeletons(feature: Feature): Offence[] {
  const skeletons = skeletonsOf(feature);
  if (skeletons.length <= 1) return [];
  const named = unique(skeletons.flatMap((one) => environmentOf(one) ?? []));
  const environments = Math.max(1, environmentsOf(feature).length, named.length);
  if (skeletons.length <= environments) return [];
  const throughAdapters = skeletons.filter((one) => hasTag(one, 'driving-adapter')).length;
  const entryPoints =
    throughAdapters > 1 ? Math.min(throughAdapters, entryPointsOf(feature).atMost) : 1;
  // The one in the skeleton's own file is the last to be called surplus.
  const isAway = ({ path }: PlacedScenario): number => (SKELETON_FILE.test(path) ? 0 : 1);
  return skeletons
    .toSorted((left, right) => isAway(left) - isAway(right))
    .slice(environments * entryPoints)
    .map((one) => offenceAt(one));
}

export const extraSkeleton: Rule = {
  id: 'scenarios/extra-skeleton',
  summary: 'A feature has more walking skeletons than its environments and entry points call for.',
  why: 'A skeleton must be green before delivery starts, so each further one is work done outside any step.',
  fix: 'Keep one, or one for each environment that DEVOPS lists and each entry point that DESIGN names. Make the others ordinary scenarios.',
  levels: { recommended: 'notice', strict: 'error' },
  run: (context) =>
    groupedByFile(
      context,
      withGherkin(context),
      surplusSkeletons,
      (offences) =>
        `Walking skeletons beyond one for each environment and entry point: ${quoted(offences)}. Take the @walking_skeleton tag off the others.`,
    ),
};

export const skeletonEnvironments: Rule = {
  id: 'scenarios/skeleton-environments',
  summary: 'A feature has skeletons for some of its environments, but not for all.',
  why: 'A feature has either one skeleton, or one for each environment that DEVOPS lists.',
  fix: 'Add a skeleton for each environment that has none, or keep a single one.',
  levels: { recommended: 'off', strict: 'error' },
  run: (context) =>
    withGherkin(context).flatMap((feature) => {
      const skeletons = skeletonsOf(feature);
      if (skeletons.length <= 1) return [];
      const environments = environmentsOf(feature);
      const runs = skeletons.reduce((sum, { examples }) => sum + Math.max(1, examples.length), 0);
      if (runs >= environments.length || skeletons.length <= entryPointsOf(feature).atMost)
        return [];
      return aboutSuite(context, feature, {
        message: `${feature.id} has ${count(runs, 'walking skeleton')} for ${count(environments.length, 'environment')}: ${shortList(environments)}. Keep one skeleton, or one for each environment.`,
      });
    }),
};

export const skeletonSkipped: Rule = {
  id: 'scenarios/skeleton-skipped',
  summary: "Each of a feature's walking skeletons is tagged to be skipped.",
  why: 'The skeleton must be green before the hand-off, and one that never runs cannot be.',
  fix: 'Take the skip tag off the skeleton, and make it pass.',
  levels: { recommended: 'notice', strict: 'error' },
  run: (context) =>
    groupedByFile(
      context,
      withFullSuite(context),
      (feature) =>
        skeletonsOf(feature).every(isSkipped)
          ? skeletonsOf(feature).map((one) => offenceAt(one))
          : [],
      (offences) =>
        `The walking skeleton is skipped: ${quoted(offences)}. Take the skip tag off, and make it pass.`,
    ),
};
