import { posix } from 'node:path';
import { titleKey } from '../../../formats/code/titles.js';
import { featureOfTest } from '../../../project/acceptance.js';
import type { Change } from '../../../project/change.js';
import { deliveriesOf } from '../../../project/delivery.js';
import { type Feature, featureById } from '../../../project/features.js';
import { roleOf } from '../../../project/file-roles.js';
import type { Project } from '../../../project/project.js';
import { scaffoldsOf } from '../../../project/scaffolds.js';
import type { Context } from '../../rule.js';
import { isScenarioDocument } from './claims.js';
import { isInProgress } from './in-progress.js';
import { keysOfTest, sharedWords } from './test-names.js';

const ACCEPTANCE_PATH =
  /accept|e2e|features?\/|steps|scenario|integration|regression|skeleton|milestone/i;

/** The feature for whose unbuilt behaviour the change itself brings this test. */
export function featureAdding(
  { project, change, features }: Context,
  file: string,
  name: string,
): Feature | undefined {
  if (!change?.paths.has(file)) return undefined;
  const before = change.pathBefore(file);
  if (
    before !== null &&
    !gainsTest([lettersIn(change.base, before)], lettersIn(project, file), name)
  )
    return undefined;
  const home = featureOfTest(project, file);
  if (home) return startsNextSlice(home, change) ? home : undefined;
  return features.find(
    (feature) =>
      (isInProgress(feature) || startsNextSlice(feature, change)) &&
      (mayBeAcceptanceOf(feature, file) || mentionsUnbuiltCode(feature, file)),
  );
}

/** Whether the letters of a file hold a test's name that those of its sources did not. */
export function gainsTest(before: readonly string[], after: string, name: string): boolean {
  return keysOfTest(name).some(
    (key) => after.includes(key) && !before.some((letters) => letters.includes(key)),
  );
}

/** An acceptance test may be any feature's. Another must be named after it, or name it. */
export function mayBeAcceptanceOf({ project, id }: Feature, file: string): boolean {
  return (
    ACCEPTANCE_PATH.test(file) ||
    sharedWords(id, file) > 0 ||
    lettersIn(project, file).includes(titleKey(id))
  );
}

function lettersIn(project: Project, file: string): string {
  // A report may name a file that is binary or huge, which is no fault.
  return project.snapshot.peek(file) === undefined ? '' : (project.parse(file, titleKey) ?? '');
}

function mentionsUnbuiltCode(feature: Feature, file: string): boolean {
  const letters = lettersIn(feature.project, file);
  const mentions = (path: string): boolean => letters.includes(titleKey(posix.parse(path).name));
  const planned = deliveriesOf(feature).flatMap(({ steps }) => steps.flatMap(({ files }) => files));
  return (
    planned.some((path) => roleOf(path) === 'production' && mentions(path)) ||
    scaffoldsOf(feature.project).some(({ path }) => mentions(path))
  );
}

/** A feature built in slices looks delivered until the next slice has its roadmap. */
function startsNextSlice(feature: Feature, change: Change): boolean {
  const before = featureById(change.base, feature.id);
  return (
    before !== undefined &&
    !isInProgress(before) &&
    feature.files.some((path) => change.paths.has(path) && isScenarioDocument(path))
  );
}
