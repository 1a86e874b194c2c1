import { memoize } from '../../../collections.js';
import { titleKey, wordsOf } from '../../../formats/code/titles.js';
import { conventionalSubject } from '../../../formats/delivery/trailers.js';
import { baseName } from '../../../formats/path-names.js';
import type { Change } from '../../change.js';
import { isProductionCode } from '../../code/test-side.js';
import { stepWorkOf } from '../../commits/step-work.js';
import type { Feature } from '../../features/features.js';
import { listsFile } from '../../work/planned-files.js';
import type { Weakening } from './weakenings.js';

const UPSTREAM_ISSUES = /\/upstream[-_]issues[^/]{0,80}\.md$/i;
const MOST_WORDS = 0.75;
const SHORT_WORD = 3;

interface Records {
  readonly whole: string;
  /** The lines that the change adds. */
  readonly added: string;
  readonly addedWords: ReadonlySet<string>;
}

const recordsIn = memoize((change: Change) =>
  memoize((feature: Feature): Records => {
    const paths = feature.files.filter((path) => UPSTREAM_ISSUES.test(path));
    const texts = paths.map((path) => change.head.snapshot.read(path) ?? '');
    const added = paths.flatMap((path, index) => {
      if (!change.paths.has(path)) return [];
      const old = new Set(change.base.snapshot.peek(change.pathBefore(path) ?? '')?.split('\n'));
      return texts[index]?.split('\n').filter((line) => !old.has(line)) ?? [];
    });
    return {
      whole: titleKey(texts.join(' ')),
      added: titleKey(added.join(' ')),
      addedWords: new Set(wordsOf(added.join(' '))),
    };
  }),
);

/**
 * Whether a feature's upstream-issues.md owns up to a weakening. Any entry may name the test.
 * An entry that the change adds may instead name its file, quote the old step or paraphrase it.
 */
export function isRecorded(change: Change, feature: Feature, weakening: Weakening): boolean {
  const { whole, added, addedWords } = recordsIn(change)(feature);
  const { name, path, before } = weakening;
  const holds = (text: string, part: string): boolean => part !== '' && text.includes(part);
  const words = wordsOf(name).filter((word) => word.length > SHORT_WORD);
  const shared = words.filter((word) => addedWords.has(word)).length;
  return (
    holds(whole, titleKey(name)) ||
    holds(added, titleKey(baseName(path))) ||
    (before.includes(' ') && holds(added, titleKey(before))) ||
    (shared > 1 && shared >= words.length * MOST_WORDS)
  );
}

const editsProduction = memoize(({ paths }: Change) => [...paths].some(isProductionCode));

/**
 * Whether reworking these tests is the step itself. No code changes, and either the step lists
 * the file, or it is committed as a refactoring and only rewords.
 */
export function isPlanned(change: Change, { path, verb }: Weakening): boolean {
  if (editsProduction(change)) return false;
  const steps = stepWorkOf(change);
  const types = steps
    .flatMap(({ commits }) => commits)
    .map(({ subject }) => conventionalSubject(subject)?.type);
  return (
    (verb.startsWith('edits') && types.every((type) => type === 'refactor')) ||
    steps.some(
      ({ step }) =>
        step !== undefined &&
        !step.files.some(isProductionCode) &&
        listsFile({ ...step, testFiles: [] }, path),
    )
  );
}
