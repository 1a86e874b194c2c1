import { groupBy } from '../../collections.js';
import type { Config } from '../../formats/settings/config-schema.js';
import type { Decision } from '../decisions/decisions.js';
import type { Conflict, Sides } from './conflict.js';
import { scopeOf, statedBy } from './statement.js';
import { exclude, type Reading, readingsOf } from './values.js';

interface Claim extends Reading {
  readonly decision: Decision;
}

/** Pairs of decisions that say the same, word for word, but for one value. */
export function twoValueConflicts({ earlier, later }: Sides, config: Config): Conflict[] {
  const laterClaims = soleClaims(later, config);
  return [...soleClaims(earlier, config)].flatMap(([frame, before]) => {
    const after = laterClaims.get(frame);
    if (!after || !exclude(before, after)) return [];
    return {
      kind: before.kind,
      earlier: before.decision,
      later: after.decision,
      values: [before.shown, after.shown],
    };
  });
}

/** By the words around the value. Words that one wave gives several values name no one thing. */
function soleClaims(decisions: readonly Decision[], config: Config): Map<string, Claim> {
  const claims = decisions.flatMap((decision) => {
    const text = statedBy(decision)?.text;
    return text === undefined
      ? []
      : readingsOf(text, config)
          .map((reading) => ({ ...reading, decision }))
          .filter(namesItsSubject);
  });
  const byFrame = groupBy(claims, ({ kind, sort, before, after, decision }) =>
    JSON.stringify([kind, sort, before, after, scopeOf(decision)]),
  );
  return new Map(
    [...byFrame].flatMap(([frame, [first, ...others]]) =>
      first && others.every(({ value }) => value === first.value) ? [[frame, first]] : [],
    ),
  );
}

/** One word names a thing only as a key: a topic before a colon, or a name such as max_rows. */
function namesItsSubject({ before, after, kind, decision }: Claim): boolean {
  const words = [...before, ...after];
  const isKeyed =
    kind === 'choice' ||
    (kind !== 'polarity' && (decision.topic !== '' || words.some((word) => word.includes('_'))));
  return words.length >= (isKeyed ? 1 : 2);
}
