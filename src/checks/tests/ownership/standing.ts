import { memoize, memoizeByValue, once } from '../../../collections.js';
import { featureOfTest } from '../../../project/acceptance.js';
import { type Feature, featuresOf } from '../../../project/features.js';
import { roleOf } from '../../../project/file-roles.js';
import type { Project } from '../../../project/project.js';
import type { Context } from '../../rule.js';
import type { ClassifiedTest } from '../evidence.js';
import {
  featuresDocumenting,
  featuresHintedBy,
  featuresNamedIn,
  featuresPlanning,
  featuresWithScenario,
} from './claims.js';
import { isInProgress, reopenedStepsOf } from './in-progress.js';
import { featureAdding } from './new-tests.js';
import { featureAwaitedBy } from './origins.js';
import { keysOfTest, scenarioKeysOf, testNameOf } from './test-names.js';

export interface Standing {
  /** The test belongs to work that is still to be done, so it may be RED. */
  readonly isExpected: boolean;
  readonly feature: Feature | undefined;
}

/** What a test's file says of its owner. Many tests share one. */
interface FileClues {
  readonly file: string | undefined;
  readonly home: Feature | undefined;
  readonly planning: readonly Feature[];
  readonly hinted: () => readonly Feature[];
}

const UNCLAIMED: Standing = { isExpected: false, feature: undefined };
const NO_CLUES: FileClues = { file: undefined, home: undefined, planning: [], hinted: () => [] };

/** The standing of each RED test, worked out once for all the rules that ask. */
export const standingsIn = memoize((context: Context): ReadonlyMap<ClassifiedTest, Standing> => {
  const { project, evidence } = context;
  const red = (evidence.tests?.tests ?? []).filter((test) => test.class === 'red');
  if (featuresOf(project).length === 0) return new Map(red.map((test) => [test, UNCLAIMED]));
  const cluesIn = memoizeByValue((file: string) => cluesOf(project, file));
  return new Map(
    red.map((test) => {
      const file = fileOf(test);
      return [test, standingOf(context, test.name, file === undefined ? NO_CLUES : cluesIn(file))];
    }),
  );
});

function fileOf({ file, path }: ClassifiedTest): string | undefined {
  return file ?? (path !== null && roleOf(path) === 'test' ? path : undefined);
}

function cluesOf(project: Project, file: string): FileClues {
  return {
    file,
    home: featureOfTest(project, file),
    planning: featuresPlanning(project, file),
    hinted: once(() =>
      firstAnswer(
        () => featuresDocumenting(project, file),
        () => featuresHintedBy(project, file),
      ),
    ),
  };
}

/** The clues are tried from the most exact, and the first that names anyone decides. */
function standingOf(
  context: Context,
  name: string,
  { file, home, planning, hinted }: FileClues,
): Standing {
  const { project } = context;
  if (home && isInProgress(home)) return { isExpected: true, feature: home };
  const bringer = file === undefined ? undefined : featureAdding(context, file, name);
  if (bringer) return { isExpected: true, feature: bringer };
  const spelling = testNameOf(name);
  const sure = firstAnswer(
    () => featuresWithScenario(project, spelling),
    () => [...(home ? [home] : []), ...planning.filter(isInProgress)],
  );
  const owners = firstAnswer(
    () => sure,
    () => featuresNamedIn(project, file ?? '', spelling),
    () => planning,
    hinted,
  );
  const unfinished =
    owners.find(isInProgress) ??
    [...owners, ...(sure.length === 0 ? planning : [])].find((feature) =>
      isOfReopenedStep(context, feature, name, file),
    );
  if (unfinished) return { isExpected: true, feature: unfinished };
  // History comes last because it costs most, and it overrules only a guess.
  const awaited = file === undefined ? undefined : featureAwaitedBy(context, file, name);
  if (awaited && (sure.length === 0 || sure.includes(awaited)))
    return { isExpected: true, feature: awaited };
  return owners.length === 0 ? UNCLAIMED : { isExpected: false, feature: owners[0] };
}

function firstAnswer(...clues: (() => readonly Feature[])[]): readonly Feature[] {
  for (const clue of clues) {
    const features = clue();
    if (features.length > 0) return features;
  }
  return [];
}

function isOfReopenedStep(
  context: Context,
  feature: Feature,
  name: string,
  file: string | undefined,
): boolean {
  const steps = reopenedStepsOf(context, feature);
  if (steps.length === 0) return false;
  const keys = new Set(keysOfTest(name));
  return steps.some(
    (step) =>
      step.testFiles.some((path) => path === file) ||
      scenarioKeysOf(step).some((key) => keys.has(key)),
  );
}
