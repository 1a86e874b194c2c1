import { posix } from 'node:path';
import { zip } from '../../pairing.js';
import type { Change } from '../change.js';
import { sourceEditsOf } from '../code/edits/source-edits.js';
import {
  editBetween,
  retiredNamesOf,
  supportEditsOf,
  type TextEdit,
} from '../code/edits/support-edits.js';
import { bodyOf, bodyTokensOf, sourcesOf, type TestSource } from '../code/test-sources.js';
import type { ClassifiedTest } from './classified-test.js';

/** What a change did to the text of one test, and to what that test may rest on. */
export interface TestEdits {
  readonly own: TextEdit | undefined;
  /** Names that production code gave up, where replacing those is all that its own edit does. */
  readonly renamed: readonly string[];
  /** The rest of its file, and the snapshots that are named after that. */
  readonly near: readonly TextEdit[];
  readonly shared: readonly TextEdit[];
}

export function editsOfTest(change: Change, test: ClassifiedTest): TestEdits {
  const sources = sourcesOf(change.head, test);
  const [pair] = sources.flatMap((now) => {
    const old = sourceEditsOf(change).before(now);
    return old && bodyOf(old) !== bodyOf(now) ? { old, now } : [];
  });
  const files = [test.file ?? [], sources.map(({ path }) => path)].flat();
  const stems = files.map((file) => posix.parse(file).name);
  const isNear = ({ path }: TextEdit): boolean =>
    files.includes(path) ||
    stems.some((stem) => path.includes(`/${stem}.`) || path.includes(`/${stem}/`));
  const support = supportEditsOf(change);
  return {
    own: pair ? editBetween(pair.now.path, pair.old.lines, pair.now.lines) : unplacedEdit(),
    renamed: pair ? namesFollowed(change, pair.old, pair.now) : [],
    near: support.filter(isNear),
    shared: support.filter((edit) => !isNear(edit) && !edit.isLocal),
  };

  /** A subtest or a bound scenario has its text in another test of the change than its title's. */
  function unplacedEdit(): TextEdit | undefined {
    const title = test.name.split(' › ').at(-1) ?? '';
    const isBound = files.some((file) => change.head.snapshot.peek(file)?.includes('@scenario('));
    const [old, now] =
      sourceEditsOf(change).rewritten.find(
        ([, source]) =>
          (sources.length === 0 && source.lines.some((line) => line.includes(title))) ||
          (isBound && sources.some(({ lines }) => lines.join().includes(source.title))),
      ) ?? [];
    return old && now && editBetween(now.path, old.lines, now.lines);
  }
}

function namesFollowed(change: Change, old: TestSource, now: TestSource): string[] {
  const [before, after] = [bodyTokensOf(old), bodyTokensOf(now)];
  const replaced = zip(before, after).flatMap(([was, is]) => (was === is ? [] : was));
  const isRenaming =
    before.length === after.length && replaced.every((name) => retiredNamesOf(change).has(name));
  return isRenaming ? replaced : [];
}

/** The edits that explain why a test passes, while its old text ends in this failure. */
export function editsBehind(edits: TestEdits, failure: ClassifiedTest): readonly TextEdit[] {
  const { own, renamed, near, shared } = edits;
  const { group, cause, headline = '' } = failure;
  // An old text that cannot reach renamed or moved code has judged nothing.
  const didNotLoad = group !== undefined || cause === 'import' || cause === 'compile';
  const missesName = failure.class === 'broken' && renamed.some((name) => headline.includes(name));
  if (missesName || (didNotLoad && (!own || renamed.length > 0))) return [];
  if (own) return [own];
  return near.length > 0 ? near : shared;
}
