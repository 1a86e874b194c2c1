import { memoize } from '../../collections.js';
import { scenariosOf } from '../../project/acceptance.js';
import type { Change } from '../../project/change.js';
import type { Decision } from '../../project/decisions.js';
import type { Feature } from '../../project/features.js';
import { formerSelf } from '../../project/renamed-features.js';
import { excerpt } from '../../wording.js';
import type { Citation, Observation, Rule } from '../rule.js';
import type { Conflict, ConflictKind } from './conflict.js';
import { reconcile } from './reconcile.js';

export function citationOf({ path, line, endLine, text }: Citation): Citation {
  return { path, line, endLine, text: excerpt(text, 400) };
}

export const REMEDY =
  'Decide which holds and correct the other, or note under "Upstream Changes" which DISCUSS decision is superseded.';

/** Such as "DISCUSS D3". */
export function nameOf({ wave, id }: Decision): string {
  return `${wave.toUpperCase()} ${id ?? ''}`.trim();
}

export function contrastOf({ values }: Conflict): string {
  return values.map((value) => `"${excerpt(value.replaceAll('`', ''), 70)}"`).join(' against ');
}

/** The finding sits at the later decision, and cites the earlier one first. */
export function observe(feature: Feature, conflict: Conflict): Observation {
  const { earlier, later, certain } = conflict;
  const contrast = contrastOf(conflict);
  return {
    // By its values, so that rewording either decision does not make an old conflict new.
    subject: contrast.toLowerCase(),
    feature: feature.id,
    path: later.path,
    line: later.line,
    endLine: later.endLine,
    message: `${nameOf(earlier)} and ${nameOf(later)} ${certain ? 'contradict' : 'may contradict'} each other: ${contrast}. ${REMEDY}`,
    related: [citationOf(earlier), citationOf(later)],
    atMost: certain ? undefined : 'warning',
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
    why: 'Scenarios written over a conflict between waves pick a side silently, and the code follows them. It is an error when the subject is certainly the same, and a warning when that is only likely. An old error also blocks a change that adds scenarios to the feature.',
    fix: 'Decide which holds and correct the other. If the later wave changes the decision on purpose, say so under "Upstream Changes", with the id of the DISCUSS decision.',
    levels: { recommended: 'error', strict: 'error' },
    *run({ features, change }) {
      for (const feature of features) {
        const conflicts = reconcile(feature).open.filter((conflict) => conflict.kind === kind);
        const blocksWhenOld =
          change !== null &&
          conflicts.some(({ certain }) => certain) &&
          addsScenarios(change, feature);
        for (const conflict of conflicts) yield { ...observe(feature, conflict), blocksWhenOld };
      }
    },
  };
}

export const CONFLICT_RULES: Readonly<Record<ConflictKind, Rule>> = {
  choice: conflictRule(
    'choice',
    'Two waves choose differently for the same thing, or one picks what the other rejected.',
  ),
  number: conflictRule('number', 'Two waves give different amounts for the same thing.'),
  polarity: conflictRule('polarity', 'One wave rules out what another builds.'),
  name: conflictRule(
    'name',
    'Two waves give the same route, flag, variable or status different names.',
  ),
};
