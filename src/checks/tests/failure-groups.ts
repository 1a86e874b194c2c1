import { groupBy } from '../../collections.js';
import { count, excerpt, shortList } from '../../wording.js';
import type { Citation } from '../rule.js';
import type { ClassifiedTest } from './evidence.js';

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

export function failureGroups(
  tests: readonly ClassifiedTest[],
  placeOf: (test: ClassifiedTest) => string = () => '',
): FailureGroup[] {
  const keyOf = (test: ClassifiedTest): string =>
    `${test.cause ?? ''} ${(test.headline ?? '').replace(VARYING, '#')} ${placeOf(test)}`;
  return [...groupBy(tests, keyOf)].flatMap(([subject, group]) => {
    const [first, ...others] = group;
    if (!first) return [];
    const names = group.map(({ name }) => `"${excerpt(name, 120)}"`);
    const who =
      others.length === 0
        ? `${names.join('')} is`
        : `${count(group.length, 'test')} (${shortList(names, 3)}) are`;
    const related = others
      .filter(({ path, line }) => path !== first.path || line !== first.line)
      .slice(0, MOST_RELATED)
      .flatMap(({ path, line, name }) => (path === null ? [] : [{ path, line, text: name }]));
    const headline =
      excerpt(first.headline ?? '', 200).replace(/\.$/, '') || 'the report gives no reason';
    return [{ first, subject, who, headline, related }];
  });
}
