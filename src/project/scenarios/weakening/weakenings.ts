import { groupBy, memoize } from '../../../collections.js';
import { maySkipTests } from '../../../formats/code/test-declarations.js';
import { titleKey } from '../../../formats/code/titles.js';
import type { Change } from '../../change.js';
import { declaredTests, fullTitleOf, mayDeclareTests } from '../../code/declared-tests.js';
import { featureIdAt } from '../../features/features.js';
import { acceptancePathsOf } from '../acceptance.js';
import { exampleLoss, type Loss, outcomeLoss, skeletonLoss, skipLoss } from './losses.js';
import { type ScenarioInFile, scenarioPairsOf, scenariosAt } from './scenario-pairs.js';

export interface Weakening extends Loss {
  readonly name: string;
  readonly path: string;
}

export function weakenedScenarios(change: Change): Weakening[] {
  return scenarioPairsOf(change).flatMap(({ before, after }) => {
    if (!after) return livesOn(change, before) ? [] : deletionOf(change, before);
    const loss = [skipLoss, outcomeLoss, exampleLoss, skeletonLoss]
      .map((find) => find(before, after))
      .find(Boolean);
    return loss
      ? { ...loss, name: before.name, path: after.path, line: loss.line ?? after.line }
      : [];
  });
}

function deletionOf(change: Change, { name, path, steps }: ScenarioInFile): Weakening {
  const outcomes = steps.filter(({ kind }) => kind === 'then').map(({ text }) => text);
  const before = outcomes.join('; ') || name;
  return {
    verb: 'deletes',
    name,
    path: change.pathAfter(path) ?? path,
    before,
    after: '',
  };
}

/** A scenario is not lost while a copy stays, a native test takes its name, or a draft is archived. */
function livesOn(change: Change, scenario: ScenarioInFile): boolean {
  const { head } = change;
  const id = featureIdAt(head, scenario.path);
  const isArchived =
    id !== undefined &&
    !head.snapshot.has(scenario.path) &&
    (change.pathAfter(scenario.path) !== null ||
      !head.snapshot.hasFolder(`${head.config.folders.features}/${id}`));
  const key = titleKey(scenario.name);
  const titles = nativeTitlesOf(change);
  const twins = scenariosByName(change).get(key) ?? [];
  return (
    isArchived ||
    titles.has(key) ||
    titles.has(`test${key}`) ||
    twins.some((twin) => !outcomeLoss(scenario, twin) && !skipLoss(scenario, twin))
  );
}

const scenariosByName = memoize(({ head }: Change) =>
  groupBy(scenariosAt(head, acceptancePathsOf(head)), ({ name }) => titleKey(name)),
);

function nativeTestFilesOf({ head, paths }: Change): string[] {
  const native = [...paths].filter((path) => mayDeclareTests(path) && !path.endsWith('.feature'));
  head.snapshot.preload(native);
  return native.filter((path) => head.snapshot.peek(path) !== undefined);
}

/** The titles of the running native tests that the change adds. */
const nativeTitlesOf = memoize((change: Change): ReadonlySet<string> => {
  const added = nativeTestFilesOf(change).flatMap((path) => {
    const before = change.base.snapshot.peek(change.pathBefore(path) ?? '') ?? '';
    const old = new Set(declaredTests(before, path).map(fullTitleOf));
    const now = change.head.parse(path, declaredTests) ?? [];
    return now.filter((test) => !test.skipped && !old.has(fullTitleOf(test)));
  });
  return new Set(added.map(({ title }) => titleKey(title)));
});

/** Native tests that ran in the base and carry a skip marker in the head. */
export function skippedNativeTests(change: Change): Weakening[] {
  const { base, head } = change;
  const withSkips = nativeTestFilesOf(change).filter(
    (path) => change.pathBefore(path) !== null && maySkipTests(head.snapshot.peek(path) ?? ''),
  );
  base.snapshot.preload(withSkips.flatMap((path) => change.pathBefore(path) ?? []));
  return withSkips.flatMap((path) => {
    const now = groupBy(head.parse(path, declaredTests) ?? [], fullTitleOf);
    const skipped = [...now].filter(([, twins]) => twins.every((test) => test.skipped));
    if (skipped.length === 0) return [];
    const before = declaredTests(base.snapshot.peek(change.pathBefore(path) ?? '') ?? '', path);
    const running = new Set(before.filter((test) => !test.skipped).map(fullTitleOf));
    return skipped
      .filter(([fullTitle]) => running.has(fullTitle))
      .flatMap(([, twins]) => twins.slice(0, 1))
      .map(({ title: name, line }) => ({
        verb: 'skips',
        name,
        path,
        line,
        before: 'running',
        after: 'marked to be skipped',
      }));
  });
}
