import { groupBy } from '../../collections.js';
import { Pairing, zip } from '../../pairing.js';
import type { Change } from '../change.js';
import { sourceEditsOf } from '../code/edits/source-edits.js';
import { sourcesOf, type TestSource } from '../code/test-sources.js';
import { type ClassifiedTest, hasFailed } from './classified-test.js';

export type Twins = Pairing<ClassifiedTest>;

const PARAMETERS = /\[.{0,2000}$|\([^()]{0,500}\)$/s;
const VARYING = /\b[\da-f]{8,64}\b|\d+/gi;
const FOLDERS = /(?:file:\/\/)?\.?(?:\/[\w.@+-]{1,200}){0,40}\//g;

/**
 * Finds each test of one run in another. With a change, the first run is of the base's tests and
 * the second of the head's; without one, both are of the same tests.
 */
export function twinsOf(
  old: readonly ClassifiedTest[],
  now: readonly ClassifiedTest[],
  change: Change | null,
): Twins {
  const twins: Twins = new Pairing(old, now);
  // A path of the head is never one that the change moves away, so this serves both sides.
  const home = ({ file }: ClassifiedTest): string | undefined =>
    file === undefined ? undefined : (change?.pathAfter(file) ?? file);
  const isEdited = ({ file }: ClassifiedTest): boolean => change?.paths.has(file ?? '') ?? false;
  const failure = (test: ClassifiedTest, ...parts: (string | undefined)[]): string | undefined =>
    hasFailed(test) ? [...parts, test.headline].join('\0') : undefined;
  const pairNamesakes = (left: ClassifiedTest[], right: ClassifiedTest[]): void => {
    const ordered = left.length === right.length ? zip(left, right) : likeWithLike(left, right);
    for (const [one, other] of ordered) {
      const isElsewhere = one.file && other.file && home(one) !== other.file && !isEdited(one);
      if (!isElsewhere) twins.pair(one, other);
    }
  };
  const pairAny = (left: ClassifiedTest[], right: ClassifiedTest[]): void => {
    for (const [one, other] of likeWithLike(left, right)) twins.pair(one, other);
  };

  twins.pairBy((test) => failure(test, test.name, home(test)));
  // Rows that are numbered keep their failures, not their numbers, when they are reordered.
  twins.pairBy((test) => (isEdited(test) ? failure(test, familyOf(test.name)) : undefined));
  twins.eachGroup((test) => test.file && `${test.name}\0${home(test) ?? ''}`, pairNamesakes);
  twins.eachGroup(({ name }) => name, pairNamesakes);
  if (change) {
    const place = (test: ClassifiedTest, side: string): string | undefined =>
      placeAtHead(change, test, side === 'old');
    twins.eachGroup((test, side) => place(test, side)?.concat(parametersOf(test.name)), pairAny);
    twins.eachGroup(place, pairAny);
  }
  // What is left has no source that can be read: its title is computed, or its language unknown.
  const unplaced =
    (keyOf: (test: ClassifiedTest) => string | undefined) =>
    (test: ClassifiedTest, side: string): string | undefined =>
      change && sourcesOf(side === 'old' ? change.base : change.head, test).length > 0
        ? undefined
        : keyOf(test);
  twins.eachGroup(
    unplaced((test) => `${home(test) ?? ''}\0${familyOf(titleOf(test))}`),
    pairAny,
  );
  twins.pairBy(unplaced((test) => test.file && [home(test), test.class, test.group].join('\0')));
  return twins;
}

/** Pairs tests of one class first, so that only a surplus of failures counts as a change. */
function likeWithLike(
  old: readonly ClassifiedTest[],
  now: readonly ClassifiedTest[],
): [ClassifiedTest, ClassifiedTest][] {
  const byClass = groupBy(now, (test) => test.class);
  const alike = [...groupBy(old, (test) => test.class)].flatMap(([kind, tests]) =>
    zip(tests, byClass.get(kind) ?? []),
  );
  const paired = new Set(alike.flat());
  const left = (tests: readonly ClassifiedTest[]): ClassifiedTest[] =>
    tests.filter((test) => !paired.has(test));
  return [...alike, ...zip(left(old), left(now))];
}

function placeAtHead(change: Change, test: ClassifiedTest, isOld: boolean): string | undefined {
  const sources: readonly TestSource[] = isOld
    ? sourcesOf(change.base, test).flatMap((source) => sourceEditsOf(change).after(source) ?? [])
    : sourcesOf(change.head, test);
  const places = sources.map(({ path, line }) => `${path}:${line}`);
  return places.length === 0 ? undefined : places.sort().join('\0');
}

function parametersOf(name: string): string {
  return PARAMETERS.exec(name)?.[0] ?? '';
}

/** The same for all rows of a parametrized test, whatever their ids. */
function familyOf(name: string): string {
  return name.replace(PARAMETERS, '').replace(FOLDERS, '').replace(VARYING, '#');
}

function titleOf({ name, group, file }: ClassifiedTest): string {
  if (group) return name === file ? '' : name;
  return name.split(' › ').at(-1) ?? name;
}

/** Whether two tests ended alike, but for folders, numbers and addresses. */
export function endAlike(one: ClassifiedTest, other: ClassifiedTest): boolean {
  const gist = ({ headline = '' }: ClassifiedTest): string =>
    headline.replace(FOLDERS, '').replace(VARYING, '#');
  return one.class === other.class && one.cause === other.cause && gist(one) === gist(other);
}

/** Whether an entry for a file, a package or the whole run stands for this test too. */
export function covers(group: ClassifiedTest, test: ClassifiedTest, file = test.file): boolean {
  if (group.group === 'run') return true;
  if (test.name.startsWith(`${group.name} › `)) return true;
  return file !== undefined && (group.file === file || group.name.endsWith(file));
}
