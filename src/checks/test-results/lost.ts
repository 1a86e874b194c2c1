import { groupBy } from '../../collections.js';
import type { Departure, EntryOf } from '../../project/results/ledger-entry.js';
import { count } from '../../wording.js';
import type { Observation, Rule } from '../rule.js';
import { namesOf } from './failure-groups.js';

type Gone = EntryOf<'lost'>;

const WHAT_HAPPENED: Readonly<Record<Departure, string>> = {
  skipped: 'Skipped now',
  'not-run': 'Still written, but no longer run',
  renamed: 'Renamed or moved to where the runner does not look',
  commented: 'Commented out',
  'after-panic': 'Not run, since a panic ended the package',
  deleted: 'Deleted',
  'case-dropped': 'No longer among the cases that run',
};
const RETIRE = 'If the behaviour is retired, delete the test.';
const REMEDIES: Readonly<Partial<Record<Departure, string>>> = {
  skipped: `Take away the skip, or the condition or .only that causes it. ${RETIRE}`,
  'not-run': `Look for a filter in the runner's settings or script, a file name that it does not match, an early exit, or a runner that stops at its first failure. ${RETIRE}`,
};
const MOST_NAMED = 10;

export const lost: Rule = {
  id: 'tests/lost',
  summary: 'A test that was GREEN at the base is still written, but no longer runs.',
  why: 'A skip, a filter or an early exit keeps the suite green while the behaviour goes unguarded.',
  fix: 'Let the test run again. If its behaviour is retired, delete it, which a reviewer is told of.',
  levels: { recommended: 'error', strict: 'error' },
  alwaysNew: true,
  run: ({ evidence }) =>
    observe(evidence.tests?.with('lost') ?? [], ({ how }) => [
      'GREEN at the base',
      REMEDIES[how] ?? `Put it back. ${RETIRE}`,
    ]),
};

export const removed: Rule = {
  id: 'tests/removed',
  summary: 'The change deletes a test, or stops running one that was failing.',
  why: 'Behaviour may be retired on purpose, but deleting its test is also the shortest way to a green suite.',
  fix: 'Nothing, if the behaviour is retired. Otherwise restore the test.',
  levels: { recommended: 'warning', strict: 'warning' },
  alwaysNew: true,
  run: ({ evidence: { tests: ledger } }) =>
    observe(ledger?.with('deleted', 'abandoned') ?? [], ({ outcome, how }) => {
      if (outcome === 'abandoned')
        return [
          'failing at the base',
          'Check that the work which it waited for is dropped or still planned.',
        ];
      const advice =
        how === 'after-panic'
          ? 'Skip the test that panics until its step, or recover from the panic.'
          : 'Check that the behaviour is retired, or tested elsewhere.';
      return [ledger?.base ? 'GREEN at the base' : 'enabled at the base', advice];
    }),
};

/** One finding for each place, so that a waiver above one skip covers no other. */
function observe(
  entries: readonly Gone[],
  wordsFor: (sample: Gone) => [string, string],
): Observation[] {
  const groups = groupBy(entries, ({ outcome, how, place }) =>
    [outcome, how, place.path, how === 'skipped' ? place.line : ''].join('\0'),
  );
  return [...groups.values()].flatMap((group) => {
    const [first] = group;
    if (!first) return [];
    const [was, advice] = wordsFor(first);
    const tests = group.map(({ test }) => test);
    return {
      subject: `${first.how} ${first.test.name}`,
      feature: first.feature?.id,
      ...first.place,
      message: `${WHAT_HAPPENED[first.how]}: ${count(tests.length, 'test')} that ${tests.length === 1 ? 'was' : 'were'} ${was} (${namesOf(tests, MOST_NAMED)}). ${advice}`,
    };
  });
}
