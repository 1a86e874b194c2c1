import { groupBy } from '../../collections.js';
import type { TextEdit } from '../../project/code/edits/support-edits.js';
import { excerpt, shortList } from '../../wording.js';
import type { Rule } from '../rule.js';
import { headlineOf, whoAre } from './failure-groups.js';

const LONGEST_SIDE = 240;
const MOST_FILES = 3;
const MOST_RELATED = 5;

export const edited: Rule = {
  id: 'tests/edited-to-pass',
  summary: 'A test passes only because the change edits it: its old text fails over the new code.',
  why: 'Behaviour may change on purpose. But rewriting an expected value, a snapshot or a fixture is also how a regression is made to pass.',
  fix: 'Nothing, if the behaviour was meant to change. Otherwise restore the test and fix the code.',
  levels: { recommended: 'warning', strict: 'warning' },
  alwaysNew: true,
  *run({ evidence }) {
    const byEdit = groupBy(evidence.tests?.with('edited') ?? [], ({ edits, failure }) =>
      // A changed signature breaks every old call in the same way.
      failure.class === 'broken' ? failure.headline : JSON.stringify(edits),
    );
    for (const entries of byEdit.values()) {
      const [first] = entries;
      if (!first) continue;
      const { test, failure, edits, place } = first;
      const shown = edits.slice(0, MOST_FILES).map((edit) => beforeAndAfter(edit, place.path));
      const others = edits.slice(MOST_FILES).map(({ path }) => path);
      yield {
        subject: test.name,
        ...place,
        related: entries
          .slice(1, 1 + MOST_RELATED)
          .flatMap(({ place: { path, line }, test: { name } }) =>
            path === null ? [] : { path, line, text: name },
          ),
        message: [
          `${whoAre(entries.map((entry) => entry.test))} GREEN only after an edit.`,
          `The old text fails over the new code: ${headlineOf(failure)}.`,
          ...shown,
          ...(others.length > 0 ? [`Also edited: ${shortList(others)}.`] : []),
          'Check that the behaviour was meant to change.',
        ].join(' '),
      };
    }
  },
};

function beforeAndAfter({ path, removed, added }: TextEdit, testPath: string | null): string {
  if (removed.length + added.length === 0) return `Edited: ${path}.`;
  const side = (lines: readonly string[]): string =>
    excerpt(lines.join(' '), LONGEST_SIDE) || '(nothing)';
  return `Before${path === testPath ? '' : `, in ${path}`}: ${side(removed)} → After: ${side(added)}.`;
}
