import { groupBy } from '../../collections.js';
import type { ClassifiedTest } from '../../project/results/classified-test.js';
import { count, excerpt, shortList } from '../../wording.js';
import type { Citation } from '../rule.js';

/** Tests that fail for one reason, which is reported once. */
export interface FailureGroup {
  readonly first: ClassifiedTest;
  readonly subject: string;
  /** `"a" is`, or `3 tests ("a", "b", "c") are`. */
  readonly who: string;
  readonly headline: string;
  readonly related: readonly Citation[];
}

// Ports, addresses and times differ between failures that have one cause.
const VARYING = /0x[\da-f]+|\d+/gi;
const MOST_RELATED = 5;
const LONGEST_NAME = 120;

export function failureGroups(
  tests: readonly ClassifiedTest[],
  placeOf: (test: ClassifiedTest) => string = () => '',
): FailureGroup[] {
  const keyOf = (test: ClassifiedTest): string =>
    `${test.cause ?? ''} ${(test.headline ?? '').replace(VARYING, '#')} ${placeOf(test)}`;
  return [...groupBy(tests, keyOf)].flatMap(([subject, group]) => {
    const [first, ...others] = group;
    if (!first) return [];
    const related = others
      .filter(({ path, line }) => path !== first.path || line !== first.line)
      .slice(0, MOST_RELATED)
      .flatMap(({ path, line, name }) => (path === null ? [] : [{ path, line, text: name }]));
    return [{ first, subject, who: whoAre(group), headline: headlineOf(first), related }];
  });
}

/** Equal words mean one cause only when they come from one line. */
export function ownPlace({ path, line, file, name }: ClassifiedTest): string {
  return line === null ? `${file ?? ''} ${name}` : `${path ?? ''}:${line}`;
}

/** A name starts with its file and groups, and ends in what tells it from its neighbours. */
export function shortName(name: string): string {
  const line = excerpt(name, Infinity);
  return line.length > LONGEST_NAME ? `…${line.slice(1 - LONGEST_NAME).toWellFormed()}` : line;
}

export function namesOf(tests: readonly ClassifiedTest[], most: number): string {
  return shortList(
    tests.map(({ name }) => `"${shortName(name)}"`),
    most,
  );
}

export function whoAre(tests: readonly ClassifiedTest[]): string {
  const names = namesOf(tests, 3);
  return tests.length === 1 ? `${names} is` : `${count(tests.length, 'test')} (${names}) are`;
}

export function headlineOf({ headline = '' }: ClassifiedTest): string {
  return excerpt(headline, 200).replace(/\.$/, '') || 'the report gives no reason';
}
