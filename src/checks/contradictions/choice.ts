import { scenariosOf } from '../../project/acceptance.js';
import { type Decision, decisionsOf } from '../../project/decisions.js';
import { type Feature, featureById } from '../../project/features.js';
import { excerpt } from '../../wording.js';
import type { Context, Rule } from '../rule.js';

const EXCLUSIVE_CHOICES: readonly (readonly RegExp[])[] = [
  [/\bREST\b/, /\bgRPC\b/i, /\bGraphQL\b/i],
  [/\bsingle[- ]tenant\b/i, /\bmulti[- ]?tenant\b/i],
  [/\be-?mail notif|notif\w+ (?:by|via) e-?mail\b/i, /\bin-app\b.{0,20}\bonly\b/i],
];

function exclude(earlier: Decision, later: Decision): boolean {
  return EXCLUSIVE_CHOICES.some((group) => {
    const [first = [], second = []] = [earlier, later].map(({ text }) =>
      group.filter((option) => option.test(text)),
    );
    return first.length === 1 && second.length === 1 && first[0] !== second[0];
  });
}

export function laterDecisionsOf(feature: Feature): Decision[] {
  return (['spike', 'design', 'devops'] as const).flatMap((wave) => decisionsOf(feature, wave));
}

function addsScenarios({ change }: Context, feature: Feature): boolean {
  const before = change && featureById(change.base, feature.id);
  return change !== null && scenariosOf(feature).length > (before ? scenariosOf(before).length : 0);
}

export const choice: Rule = {
  id: 'contradictions/choice',
  summary: 'Two waves choose differently for the same thing.',
  why: 'Scenarios written over a conflict pick a side silently.',
  fix: 'Decide which holds, and correct the other.',
  levels: { recommended: 'error', strict: 'error' },
  *run(context) {
    for (const feature of context.features) {
      const laterOnes = laterDecisionsOf(feature);
      for (const earlier of decisionsOf(feature, 'discuss')) {
        for (const later of laterOnes.filter((decision) => exclude(earlier, decision))) {
          yield {
            subject: `${earlier.text}\n${later.text}`,
            feature: feature.id,
            path: later.path,
            line: later.line,
            endLine: later.endLine,
            message: `DISCUSS says "${excerpt(earlier.text)}" but ${later.wave.toUpperCase()} says "${excerpt(later.text)}". Which holds?`,
            related: [
              {
                path: earlier.path,
                line: earlier.line,
                endLine: earlier.endLine,
                text: earlier.text,
              },
            ],
            blocksWhenOld: addsScenarios(context, feature),
          };
        }
      }
    }
  },
};
