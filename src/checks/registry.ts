import type { Check } from './check.js';
import { contradictionsCheck } from './contradictions/index.js';
import { gateRules } from './gate/index.js';
import { readingCheck } from './reading/index.js';
import { RETIRED_RULES } from './retired.js';
import type { Rule } from './rule.js';
import { scaffoldsCheck } from './scaffolds/index.js';
import { scenariosCheck } from './scenarios/index.js';
import { ssotCheck } from './ssot/index.js';
import { stepsCheck } from './steps/index.js';
import { testsCheck } from './test-results/index.js';

export const CHECKS: readonly Check[] = [
  readingCheck,
  contradictionsCheck,
  testsCheck,
  scaffoldsCheck,
  stepsCheck,
  scenariosCheck,
  ssotCheck,
];

export const GATE_RULES: readonly Rule[] = gateRules(() => RULE_NAMES);

export const RULES: readonly Rule[] = [...CHECKS.flatMap((check) => check.rules), ...GATE_RULES];

/** What configuration and waivers may name: a rule, or a check for all of its rules. */
export const RULE_NAMES: readonly string[] = [
  ...RULES.map((rule) => rule.id),
  ...RETIRED_RULES.keys(),
  ...CHECKS.map((check) => check.name),
];

export function ruleById(id: string): Rule | undefined {
  return RULES.find((rule) => rule.id === id);
}
