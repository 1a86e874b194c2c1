import { posix } from 'node:path';
import { titleKey } from '../../formats/code/titles.js';
import { featureOfTest } from '../../project/acceptance.js';
import type { Change } from '../../project/change.js';
import { deliveriesOf, isDelivered } from '../../project/delivery.js';
import { type Feature, featureById } from '../../project/features.js';
import { roleOf } from '../../project/file-roles.js';
import { isFinalized } from '../../project/finalized.js';
import { scaffoldsOf } from '../../project/scaffolds.js';
import type { Context } from '../rule.js';
import { keysOfTest, sharedWords } from './test-names.js';

const ACCEPTANCE_PATH =
  /accept|e2e|features?\/|steps|scenario|integration|regression|skeleton|milestone/i;
const SCENARIO_DOCUMENT = /\/distill\/|\/feature-delta\.md$/;

export function isInProgress(feature: Feature): boolean {
  return !isFinalized(feature) && !isDelivered(feature);
}

/** The feature for whose unbuilt behaviour the change itself brings this test. */
export function featureAdding(
  { project, change, features }: Context,
  file: string,
  name: string,
): Feature | undefined {
  if (!change?.paths.has(file)) return undefined;
  const before = change.pathBefore(file);
  const old = before === null ? '' : titleKey(change.base.snapshot.peek(before) ?? '');
  const now = titleKey(project.snapshot.peek(file) ?? '');
  if (before !== null && !keysOfTest(name).some((key) => now.includes(key) && !old.includes(key))) {
    return undefined;
  }
  const home = featureOfTest(project, file);
  if (home) return startsNextSlice(home, change) ? home : undefined;
  const mentions = (path: string): boolean => now.includes(titleKey(posix.parse(path).name));
  const plansItsCode = (feature: Feature): boolean =>
    deliveriesOf(feature)
      .flatMap(({ steps }) => steps.flatMap(({ files }) => files))
      .some((path) => roleOf(path) === 'production' && mentions(path));
  return features.find(
    (feature) =>
      (isInProgress(feature) || startsNextSlice(feature, change)) &&
      (ACCEPTANCE_PATH.test(file) ||
        sharedWords(feature.id, file) > 0 ||
        mentions(feature.id) ||
        plansItsCode(feature) ||
        scaffoldsOf(project).some(({ path }) => mentions(path))),
  );
}

/** A feature built in slices looks delivered until the next slice has its roadmap. */
function startsNextSlice(feature: Feature, change: Change): boolean {
  const before = featureById(change.base, feature.id);
  return (
    before !== undefined &&
    !isInProgress(before) &&
    feature.files.some((path) => change.paths.has(path) && SCENARIO_DOCUMENT.test(path))
  );
}
