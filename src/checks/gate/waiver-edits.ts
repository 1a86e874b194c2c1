import { memoize } from '../../collections.js';
import { type InlineWaiver, mayHoldWaivers, parseWaivers } from '../../formats/settings/waivers.js';
import type { Change } from '../../project/change.js';

export interface AddedWaiver extends InlineWaiver {
  readonly path: string;
}

/** The waiver comments that a change adds. One that only moves within its file is not added. */
export const addedWaivers = memoize((change: Change): AddedWaiver[] => {
  const { base, head } = change;
  const paths = change.files.flatMap(({ after }) =>
    after === null || !mayHoldWaivers(after) || head.isExcluded(after) ? [] : [after],
  );
  head.snapshot.preload(paths);
  const waiving = paths
    .map((path) => ({ path, waivers: parseWaivers(head.snapshot.peek(path) ?? '', path) }))
    .filter(({ waivers }) => waivers.length > 0);
  base.snapshot.preload(waiving.flatMap(({ path }) => change.pathBefore(path) ?? []));
  return waiving.flatMap(({ path, waivers }) => {
    const before = change.pathBefore(path);
    const known = before === null ? [] : parseWaivers(base.snapshot.peek(before) ?? '', before);
    return waivers.flatMap((waiver) => {
      const index = known.findIndex(
        ({ rule, reason }) => rule === waiver.rule && reason === waiver.reason,
      );
      if (index === -1) return [{ ...waiver, path }];
      known.splice(index, 1);
      return [];
    });
  });
});
