import { createHash } from 'node:crypto';
import { levelOf, levelOfCase, SEVERITY_RANK, severityOf } from '../checks/levels.js';
import type { Context, Finding, Observation, Rule, Severity } from '../checks/rule.js';
import { waiverFor } from '../checks/waivers.js';
import { compareText } from '../collections.js';
import { alreadyInBase, identityOf } from './novelty.js';
import type { FailOn } from './options.js';

export interface Standing {
  readonly level: Severity;
  readonly isNew: boolean;
  readonly waived: string | undefined;
  readonly failOn: FailOn;
}

/** Runs one rule, and settles the level, novelty and waiver of all that it sees. */
export function findingsOf(rule: Rule, context: Context, failOn: FailOn): Finding[] {
  const { project } = context;
  if (levelOf(rule, project.config) === 'off') return [];
  const observations = [...rule.run(context)].filter(
    ({ path }) =>
      rule.guardsSettings === true || typeof path !== 'string' || !project.isExcluded(path),
  );
  const old = alreadyInBase(rule, context, observations);
  project.snapshot.preload(observations.flatMap(({ path }) => path ?? []));
  return observations.flatMap((seen) => {
    const level = levelOfCase(rule, project.config, seen);
    if (level === 'off') return [];
    const isNew = !old.has(seen) && seen.isOld !== true;
    return toFinding(rule, seen, {
      level,
      isNew,
      waived: rule.guardsSettings ? undefined : waiverFor(project, rule.id, seen),
      failOn,
    });
  });
}

export function toFinding(
  rule: Rule,
  seen: Observation,
  { level, isNew, waived, failOn }: Standing,
): Finding {
  const severity = severityOf(seen, level);
  const blocks =
    severity === 'error'
      ? isNew || seen.blocksWhenOld === true
      : isNew && severity === 'warning' && failOn === 'warning';
  return {
    rule: rule.id,
    severity,
    new: isNew,
    blocking: blocks && waived === undefined,
    feature: seen.feature ?? null,
    path: seen.path ?? null,
    line: seen.line ?? null,
    endLine: seen.endLine,
    commit: seen.commit ?? null,
    message: seen.message,
    related: seen.related ?? [],
    waived,
    fingerprint: createHash('sha256').update(identityOf(rule.id, seen)).digest('hex').slice(0, 32),
  };
}

/** What blocks comes first, then what is new, by gravity and place. */
export function byImportance(left: Finding, right: Finding): number {
  return (
    Number(right.blocking) - Number(left.blocking) ||
    Number(left.waived !== undefined) - Number(right.waived !== undefined) ||
    Number(right.new) - Number(left.new) ||
    SEVERITY_RANK[left.severity] - SEVERITY_RANK[right.severity] ||
    compareText(left.path ?? '', right.path ?? '') ||
    (left.line ?? 0) - (right.line ?? 0) ||
    compareText(left.rule, right.rule)
  );
}
