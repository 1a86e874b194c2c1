import { SEVERITY_RANK } from '../checks/levels.js';
import type { Context, Observation, Rule } from '../checks/rule.js';
import { NO_EVIDENCE } from '../project/evidence.js';
import { formerSelf, renamedFeatures } from '../project/features/renamed-features.js';

export function identityOf(rule: string, { feature, path, commit, subject }: Observation): string {
  return JSON.stringify([rule, feature ?? null, path ?? null, commit ?? null, subject]);
}

/** Runs a rule on the base, and returns those of the head's observations that it makes there too. */
export function alreadyInBase(
  rule: Rule,
  context: Context,
  atHead: readonly Observation[],
): Set<Observation> {
  const { change } = context;
  if (!change || rule.alwaysNew || atHead.length === 0) return new Set();
  const renamed = renamedFeatures(change);
  // Only features with a finding need a second look.
  const cited = new Set(atHead.map(({ feature }) => feature ?? null));
  const features = context.features
    .filter(({ id }) => cited.has(id) || cited.has(null))
    .flatMap((feature) => formerSelf(change, feature) ?? []);

  const unmatched = new Map<string, Observation[]>();
  for (const seen of rule.run({
    project: change.base,
    features,
    change: null,
    evidence: NO_EVIDENCE,
  })) {
    const identity = identityOf(rule.id, {
      ...seen,
      feature: renamed.get(seen.feature ?? '') ?? seen.feature,
      path: typeof seen.path === 'string' ? (change.pathAfter(seen.path) ?? seen.path) : null,
    });
    const twins = unmatched.get(identity) ?? [];
    twins.push(seen);
    unmatched.set(identity, twins);
  }
  // Each finding of the base excuses one of the head, so a second copy of an old fault is new.
  return new Set(
    atHead.filter((seen) => {
      const before = unmatched.get(identityOf(rule.id, seen))?.pop();
      return before !== undefined && !isGraver(seen, before);
    }),
  );
}

function isGraver(now: Observation, before: Observation): boolean {
  const rankOf = ({ atMost = 'error', byDefault = 'error' }: Observation): number =>
    Math.max(SEVERITY_RANK[atMost], byDefault === 'off' ? Infinity : SEVERITY_RANK[byDefault]);
  return rankOf(now) < rankOf(before);
}
