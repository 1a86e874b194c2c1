import type { Config, Level } from '../formats/settings/config-schema.js';
import { checkOf, type Observation, type Rule, type Severity } from './rule.js';

export const SEVERITY_RANK: Readonly<Record<Severity, number>> = {
  error: 0,
  warning: 1,
  notice: 2,
};

export function levelOf(rule: Rule, config: Config): Level {
  return configuredLevel(rule, config) ?? rule.levels[config.preset];
}

/** The level of one case. A team that names the rule, or chooses `strict`, gets the method's letter. */
export function levelOfCase(rule: Rule, config: Config, { byDefault }: Observation): Level {
  const isDefault = config.preset === 'recommended' && configuredLevel(rule, config) === undefined;
  return (isDefault ? byDefault : undefined) ?? levelOf(rule, config);
}

function configuredLevel({ id }: Rule, { rules }: Config): Level | undefined {
  return rules[id] ?? rules[checkOf(id)];
}

export function severityOf({ atMost }: Observation, level: Severity): Severity {
  return atMost !== undefined && SEVERITY_RANK[atMost] > SEVERITY_RANK[level] ? atMost : level;
}
