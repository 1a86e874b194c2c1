import { memoize } from '../../collections.js';
import type { Change } from '../../project/change.js';
import type { Conflict, ConflictKind } from '../../project/contradictions/conflict.js';
import { reconcile } from '../../project/contradictions/reconcile.js';
import type { Decision } from '../../project/decisions/decisions.js';
import { type Feature, hasHandoff } from '../../project/features/features.js';
import { formerSelf } from '../../project/features/renamed-features.js';
import { scenariosOf } from '../../project/scenarios/acceptance.js';
import { excerpt } from '../../wording.js';
import type { Citation, Observation, Rule } from '../rule.js';

export function citationOf({ path, line, endLine, text }: Citation): Citation {
  return { path, line, endLine, text: excerpt(text, 400) };
}

export function remedyFor(feature: Feature): string {
  return hasHandoff(feature)
    ? 'Decide which holds, and correct the other in the handoff.'
    : 'Decide which holds and correct the other, or note under "Upstream Changes" which DISCUSS decision is superseded.';
}

/** Such as "DISCUSS D3". */
export function nameOf({ wave, part, id }: Decision): string {
  return `${(part ?? wave).toUpperCase()} ${id ?? ''}`.trim();
}

export function contrastOf({ values }: Conflict): string {
  return values.map((value) => `"${excerpt(value.replaceAll('`', ''), 70)}"`).join(' against ');
}

/** The finding sits at the later decision, and cites the earlier one first. */
export function observe(feature: Feature, conflict: Conflict): Observation {
  const { earlier, later } = conflict;
  const contrast = contrastOf(conflict);
  return {
    // By its values, so that rewording either decision does not make an old conflict new.
    subject: contrast.toLowerCase(),
    feature: feature.id,
    path: later.path,
    line: later.line,
    endLine: later.endLine,
    message: `${nameOf(earlier)} and ${nameOf(later)} contradict each other: ${contrast}. ${remedyFor(feature)}`,
    related: [citationOf(earlier), citationOf(later)],
  };
}

const scenarioNames = memoize((feature: Feature) => scenariosOf(feature).map(({ name }) => name));

function addsScenarios(change: Change, feature: Feature): boolean {
  const before = formerSelf(change, feature);
  const known = new Set(before ? scenarioNames(before) : []);
  return scenarioNames(feature).some((name) => !known.has(name));
}

function conflictRule(kind: ConflictKind, summary: string): Rule {
  return {
    id: `contradictions/${kind}`,
    summary,
    why: 'Scenarios written over a conflict between waves pick a side silently, and the code follows them. The rule reports only two decisions that are alike word for word but for the difference; the judge reads the rest. An old conflict also blocks a change that adds scenarios to the feature.',
    fix: 'Decide which holds and correct the other. If the later wave changes the decision on purpose, say so under "Upstream Changes", with the id of the DISCUSS decision.',
    levels: { recommended: 'error', strict: 'error' },
    *run({ features, change }) {
      for (const feature of features) {
        const conflicts = reconcile(feature).open.filter((conflict) => conflict.kind === kind);
        const blocksWhenOld =
          change !== null && conflicts.length > 0 && addsScenarios(change, feature);
        for (const conflict of conflicts) yield { ...observe(feature, conflict), blocksWhenOld };
      }
    },
  };
}

export const CONFLICT_RULES: Readonly<Record<ConflictKind, Rule>> = {
  choice: conflictRule(
    'choice',
    'A later wave picks an option that DISCUSS rejected by name, or another of the configured choices.',
  ),
  number: conflictRule('number', 'Two waves give one thing two amounts.'),
  polarity: conflictRule('polarity', 'One wave denies the very sentence that another affirms.'),
  name: conflictRule('name', 'Two waves give one case two status codes or exit codes.'),
};
