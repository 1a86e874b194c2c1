import type { Change } from '../change.js';
import { fullTitleOf } from '../code/declared-tests.js';
import { sourceEditsOf } from '../code/edits/source-edits.js';
import { sourcesOf } from '../code/test-sources.js';
import { featureOfTest } from '../scenarios/acceptance.js';
import { type ClassifiedTest, hasFailed } from './classified-test.js';
import type { Comparison } from './comparison.js';
import { departureFinder, type Gone, isStillWritten, placeOf } from './departures.js';
import { covers } from './identity.js';
import type { Entry } from './ledger-entry.js';
import { ran, type Runs } from './runs.js';

/** The head's entries, with those of the tests that ran at the base and no longer do. */
export function withLosses(
  change: Change,
  runs: Runs,
  base: Comparison | undefined,
  entries: readonly Entry[],
): readonly Entry[] {
  // Results that are cut short block already, and say nothing of what they lack.
  if (runs.head.problems.length > 0) return entries;
  if (!base) return [...entries, ...droppedFromSource(change)];
  const departureOf = departureFinder(change, runs.head);
  const isStopped = stopFinder(change, entries);
  const mayBeWider = ran(runs.base) && runs.base.mayBeWider === true;

  const entryOf = (before: ClassifiedTest, skipped?: ClassifiedTest): Entry | undefined => {
    const gone = before.class === 'skipped' ? undefined : departureOf(before, skipped);
    if (!gone) return undefined;
    const test = skipped ?? before;
    if (isStopped(before, gone))
      return hasFailed(before) ? undefined : { outcome: 'stopped', test };
    const feature = featureOfTest(change.head, gone.place.path ?? '');
    if (hasFailed(before)) return { outcome: 'abandoned', test, feature, ...gone };
    const isLost = isStillWritten(gone) && !(mayBeWider && gone.how === 'not-run');
    return { outcome: isLost ? 'lost' : 'deleted', test, feature, ...gone };
  };

  const withSkips = entries.map((entry) => {
    const before =
      entry.outcome === 'unchanged' && entry.test.class === 'skipped'
        ? base.twins.oldOf(entry.test)
        : undefined;
    return (before && entryOf(before, entry.test)) ?? entry;
  });
  const missing = unlisted(change, base, runs.head.tests);
  return [...withSkips, ...missing.flatMap((before) => entryOf(before) ?? [])];
}

/** The base's results that have no twin, less those that the head only lists in another form. */
function unlisted(
  change: Change,
  { twins }: Comparison,
  head: readonly ClassifiedTest[],
): ClassifiedTest[] {
  const standIns = head.filter((test) => test.group && test.class === 'green');
  const fileOf = (test: ClassifiedTest): string | undefined =>
    test.file ?? sourcesOf(change.head, test)[0]?.path;
  // Terse output names a test only while it fails.
  let newlyNamed = twins.unpairedNew.filter(hasFailed).length;
  return twins.unpairedOld.filter((before) => {
    if (before.group === 'unnamed') return newlyNamed-- <= 0;
    if (before.group)
      return !hasFailed(before) && !head.some((test) => covers(before, test, fileOf(test)));
    const standsIn = ({ group, name }: ClassifiedTest): boolean =>
      group === 'unnamed' || before.name.startsWith(`${name} › `);
    return !(hasFailed(before) && standIns.some(standsIn));
  });
}

/** Whether a newly BROKEN file, hook or build kept a test from running. That has its own finding. */
function stopFinder(
  change: Change,
  entries: readonly Entry[],
): (before: ClassifiedTest, gone: Gone) => boolean {
  const breakages = entries.flatMap(({ outcome, test }) =>
    test.class === 'broken' && outcome !== 'old-debt' ? test : [],
  );
  const stoppedAll = breakages.length > 0 && entries.every(({ test }) => test.group);
  return (before, { how, place }) => {
    if (how === 'deleted' || how === 'commented') return false;
    const suite = before.name.split(' › ', 1)[0] ?? '';
    if (how === 'after-panic') return breakages.some(({ name }) => name.startsWith(`${suite} › `));
    const files = [place.path ?? [], change.pathAfter(before.file ?? '') ?? []].flat();
    const stops = (breakage: ClassifiedTest): boolean =>
      covers(breakage, before) || files.some((file) => covers(breakage, before, file));
    return stoppedAll || breakages.some(stops);
  };
}

/** Without the base's results, the source still shows which tests went, though not what they did. */
function droppedFromSource(change: Change): Entry[] {
  const edits = sourceEditsOf(change);
  return edits.dropped.map((source) => {
    const after = edits.after(source);
    const path = change.pathAfter(source.path) ?? source.path;
    const place = after ? placeOf(after) : { path, line: null };
    return {
      outcome: 'deleted',
      test: { name: fullTitleOf(source), class: 'skipped', cause: null, ...place },
      feature: featureOfTest(change.head, path),
      how: after ? 'skipped' : 'deleted',
      place,
    };
  });
}
