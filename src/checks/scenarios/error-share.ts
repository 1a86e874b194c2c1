import { memoize } from '../../collections.js';
import type { Feature } from '../../project/features/features.js';
import { withFullSuite } from '../../project/features/lean-features.js';
import { isSkeleton, type PlacedScenario, suiteOf } from '../../project/scenarios/suite.js';
import { count } from '../../wording.js';
import type { Context, Rule } from '../rule.js';
import { aboutSuite } from './observe.js';

const LEAST_SHARE = 0.4;
/** In a smaller suite, having no error case says little. */
const LEAST_SCENARIOS = 3;

const ERROR_TAG =
  /(?:^|[-:])(?:errors?|edges?|failures?|negative|sad|unhappy|boundary|corner|invalid|exception)(?:$|[-:])/;
const FAULT =
  /\b(?:fail|reject|refus|invalid|error|den(?:y|ie[ds])|declin|forbid|unauthori[sz]ed|unavailable|unreachable|unknown|malformed|corrupt|time[ds]?[ -]?out|expire|cannot\b|can.t\b|not (?:allowed|found|permitted)|turned (?:away|down))/i;
const EDGE =
  /\b(?:no|not|never|none|nothing|nobody|without|missing|empty|blank|zero|negative|block(?:s|ed)|duplicates?|twice|already|too|exceed\w*|limit|boundary|edge|maximum|minimum|beyond|outside|exactly|wrong|bad|broken|incorrect|incomplete|insufficient|unsupported|unreadable|unrecogni[sz]ed|non-?existent|absent|stale|offline|outage|lost|conflict\w*|concurrent\w*|simultaneous\w*|interrupt\w*|crash\w*|prevent\w*|ignor\w+|retr(?:y|ie[sd])|falls? back|fallback|overdue|late|(?:is|are|goes) (?:down|full|closed|locked)|\w{2,6}n['’]t)\b/i;

function isTaggedError({ tags, exampleTags }: PlacedScenario): boolean {
  return [...tags, ...exampleTags].some((tag) => ERROR_TAG.test(tag));
}

function isErrorCase(scenario: PlacedScenario): boolean {
  if (isTaggedError(scenario)) return true;
  if (scenario.language !== 'en' || isSkeleton(scenario)) return false;
  const outcome = scenario.steps.find(({ kind }) => kind === 'then')?.text ?? '';
  const endsBadly = FAULT.test(outcome) && !/\b(?:no|without)\b/i.test(outcome);
  return FAULT.test(scenario.name) || EDGE.test(scenario.name) || endsBadly;
}

/** How many scenarios are error or edge cases, by their tags or, in English, their words. */
export const errorCasesOf = memoize(
  (feature: Feature): number => suiteOf(feature).filter(isErrorCase).length,
);

function measurable(context: Context): Feature[] {
  return withFullSuite(context).filter((feature) => !suiteOf(feature).every(isSkeleton));
}

function isInEnglish(feature: Feature): boolean {
  return suiteOf(feature).every(({ language }) => language === 'en');
}

function hasNoErrorCase(feature: Feature): boolean {
  return (
    errorCasesOf(feature) === 0 &&
    suiteOf(feature).length >= LEAST_SCENARIOS &&
    isInEnglish(feature)
  );
}

export const noErrorCase: Rule = {
  id: 'scenarios/no-error-case',
  summary: 'No scenario of a feature is an error or edge case.',
  why: 'Code that only the happy path has tested fails on the first bad input.',
  fix: 'Add scenarios for what can go wrong, and tag them @error or @edge.',
  levels: { recommended: 'warning', strict: 'error' },
  run: (context) =>
    measurable(context)
      .filter(hasNoErrorCase)
      .map((feature) =>
        aboutSuite(context, feature, {
          message: `None of the ${suiteOf(feature).length} scenarios of ${feature.id} is an error or edge case (0%). Add such cases until they are 40%, and tag them @error or @edge.`,
        }),
      ),
};

export const fewErrorCases: Rule = {
  id: 'scenarios/few-error-cases',
  summary: "Less than 40% of a feature's scenarios are error or edge cases.",
  why: 'Most faults lie off the happy path. The share is an estimate unless the cases are tagged.',
  fix: 'Add scenarios for what can go wrong, and tag them @error or @edge.',
  levels: { recommended: 'notice', strict: 'error' },
  run: (context) =>
    measurable(context).flatMap((feature) => {
      const suite = suiteOf(feature);
      const share = errorCasesOf(feature) / suite.length;
      if (share >= LEAST_SHARE || hasNoErrorCase(feature)) return [];

      return aboutSuite(context, feature, {
        message: `Error and edge cases are ${errorCasesOf(feature)} of the ${count(suite.length, 'scenario')} of ${feature.id} (${Math.floor(share * 100)}%). Add such cases until they are 40%, and tag them @error or @edge.`,
        atMost: suite.some(isTaggedError) ? undefined : 'notice',
      });
    }),
};
