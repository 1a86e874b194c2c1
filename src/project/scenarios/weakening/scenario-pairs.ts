import { groupBy } from '../../../collections.js';
import { titleKey, wordsOf } from '../../../formats/code/titles.js';
import { parseGherkin, type Scenario } from '../../../formats/scenarios/gherkin.js';
import type { Change } from '../../change.js';
import { spanOfChange } from '../../commits/span.js';
import { stepCommitsIn } from '../../commits/step-commits.js';
import { editsBy, readerOf } from '../../commits/step-work.js';
import type { Project } from '../../project.js';
import { isAcceptanceGherkin } from '../acceptance.js';

export interface ScenarioInFile extends Scenario {
  readonly path: string;
}

/** An accepted scenario, and what became of it; `after` is undefined when nothing did. */
interface ScenarioPair {
  readonly before: ScenarioInFile;
  readonly after: ScenarioInFile | undefined;
}

const ALIKE_ENOUGH = 0.6;
// Past this many comparisons, a scenario that was both renamed and edited counts as deleted.
const MAX_COMPARISONS = 40_000;

export function scenariosAt(project: Project, paths: readonly string[]): ScenarioInFile[] {
  project.snapshot.preload(paths);
  return paths.flatMap((path) =>
    (project.parse(path, parseGherkin)?.scenarios ?? []).map((each) => ({ ...each, path })),
  );
}

/** Follows each accepted scenario of the files that the change edits, across files and renames. */
export function scenarioPairsOf(change: Change): ScenarioPair[] {
  const { base, head } = change;
  const isGherkin = (path: string): boolean => isAcceptanceGherkin(path, head);
  const changed = [...change.paths].filter(isGherkin);
  const inBase = scenariosAt(base, changed);
  const known = new Set(inBase.map(({ name }) => titleKey(name)));
  const inHead = scenariosAt(head, changed);
  const writtenSince = writtenBeforeDelivery(change, isGherkin).filter(
    ({ name }) => !known.has(titleKey(name)),
  );
  return [inBase, writtenSince].flatMap((accepted) => pairUp(change, accepted, inHead));
}

/** One change can hold DISTILL too. Its scenarios count as the first step to edit them found them. */
function writtenBeforeDelivery(
  change: Change,
  isGherkin: (path: string) => boolean,
): ScenarioInFile[] {
  const edits = editsBy(change, stepCommitsIn(spanOfChange(change)).toReversed());
  const first = [...groupBy(edits, ({ path }) => path).values()]
    .flatMap((ofFile) => ofFile.slice(0, 1))
    .filter(
      ({ path, beforeId }) => isGherkin(path) && beforeId !== change.base.snapshot.idOf(path),
    );
  const read = readerOf(change, first);
  return first.flatMap(({ path, beforeId }) =>
    parseGherkin(read(beforeId)).scenarios.map((each) => ({ ...each, path })),
  );
}

function stepsOf({ steps }: Scenario): string {
  return steps.map(({ text }) => text).join(' ');
}

function pairUp(
  change: Change,
  accepted: readonly ScenarioInFile[],
  present: readonly ScenarioInFile[],
): ScenarioPair[] {
  const keys: readonly ((scenario: Scenario, path: string) => string)[] = [
    (each, path) => `${path} ${titleKey(each.name)} ${titleKey(stepsOf(each))}`,
    (each) => `${titleKey(each.name)} ${titleKey(stepsOf(each))}`,
    (each, path) => `${path} ${titleKey(each.name)}`,
    (each) => titleKey(each.name),
    (each) => titleKey(stepsOf(each)),
  ];
  const successors = new Map<ScenarioInFile, ScenarioInFile>();
  const free = new Set(present);
  const unpaired = (): ScenarioInFile[] => accepted.filter((each) => !successors.has(each));
  const pair = (before: ScenarioInFile, after: ScenarioInFile | undefined): void => {
    if (after && free.delete(after)) successors.set(before, after);
  };
  for (const keyOf of keys) {
    const byKey = groupBy(free, (each) => keyOf(each, each.path));
    for (const before of unpaired())
      pair(before, byKey.get(keyOf(before, change.pathAfter(before.path) ?? before.path))?.shift());
  }
  const lost = unpaired();
  if (lost.length * free.size <= MAX_COMPARISONS) {
    const newcomers = [...free].map((after) => ({ after, words: vocabularyOf(after) }));
    const likely = lost.flatMap((before) => {
      const own = vocabularyOf(before);
      return newcomers.map(({ after, words }) => ({ before, after, score: likeness(own, words) }));
    });
    for (const { before, after, score } of likely.sort((left, right) => right.score - left.score))
      if (score >= ALIKE_ENOUGH && !successors.has(before)) pair(before, after);
  }
  return accepted.map((before) => ({ before, after: successors.get(before) }));
}

function vocabularyOf(scenario: Scenario): Set<string> {
  return new Set(wordsOf(`${scenario.name} ${stepsOf(scenario)}`));
}

function likeness(left: ReadonlySet<string>, right: ReadonlySet<string>): number {
  const shared = [...left].filter((word) => right.has(word)).length;
  return shared / (left.size + right.size - shared);
}
