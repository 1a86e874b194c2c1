import type { Config, Level } from '../formats/settings/config-schema.js';
import { checkOf, type Observation, type Rule, type Severity } from './rule.js';

export const SEVERITY_RANK: Readonly<Record<Severity, number>> = {
  error: 0,
  warning: 1,
  notice: 2,
};

export function levelOf(rule: Rule, config: Config): Level {
  return config.rules[rule.id] ?? config.rules[checkOf(rule.id)] ?? rule.levels[config.preset];
}

export function severityOf({ atMost }: Observation, level: Severity): Severity {
  return atMost !== undefined && SEVERITY_RANK[atMost] > SEVERITY_RANK[level] ? atMost : level;
}
