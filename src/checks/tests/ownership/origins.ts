import { memoize, memoizeByValue, sole } from '../../../collections.js';
import { titleKey } from '../../../formats/code/titles.js';
import { deliveryFileName } from '../../../formats/delivery-files.js';
import { conventionalSubject } from '../../../formats/trailers.js';
import { featureOfCommit } from '../../../project/attribution.js';
import { deliveriesOf, openStepsOf } from '../../../project/delivery.js';
import { type Feature, featureById, featureIdAt, featuresOf } from '../../../project/features.js';
import { roleOf } from '../../../project/file-roles.js';
import { evolutionRecordOf } from '../../../project/finalized.js';
import type { Project } from '../../../project/project.js';
import type { Commit } from '../../../repo/history.js';
import type { Context } from '../../rule.js';
import { isScenarioDocument } from './claims.js';
import { isInProgress, reopenedStepsOf } from './in-progress.js';
import { gainsTest, mayBeAcceptanceOf } from './new-tests.js';
import { type PastCommit, type RecentWork, recentWorkOf } from './recent-work.js';

/** A commit that writes a feature's tests ahead of its code. */
interface TestWork {
  readonly feature: Feature;
  /** It edits the feature's DISTILL documents. Otherwise it names the feature, and edits no code. */
  readonly isDistill: boolean;
}

/** The feature for which a recent commit wrote this test ahead of the code, if that is still unbuilt. */
export function featureAwaitedBy(
  context: Context,
  file: string,
  name: string,
): Feature | undefined {
  const { project } = context;
  const recent = recentWorkOf(context);
  const workOf = testWorkIn(project);
  const origin = recent
    .commitsEditing(file)
    .findLast((past) => workOf(past) !== undefined && addsTest(project, past, file, name));
  const work = origin && workOf(origin);
  if (!work || isFinishedSince(recent, work.feature, origin)) return undefined;
  const { feature, isDistill } = work;
  const isUnbuilt = recent.ageOfProduct >= origin.age;
  const isUnderWay = isInProgress(feature) || reopenedStepsOf(context, feature).length > 0;
  const isAcceptance = mayBeAcceptanceOf(feature, file);
  // Until its roadmap is written, a next slice shows only in that nothing was built since.
  const isAwaited = isDistill
    ? isAcceptance && (isUnderWay || isUnbuilt)
    : isUnderWay && (isAcceptance || isUnbuilt);
  return isAwaited ? feature : undefined;
}

const testWorkIn = memoize((project: Project) =>
  memoize(({ commit, edits }: PastCommit): TestWork | undefined => {
    const paths = edits.map(({ path }) => path);
    // A first commit imports finished work, and one that logs steps delivers it.
    const delivers = paths.some((path) => deliveryFileName(path)?.kind === 'log');
    if (commit.parents.length === 0 || delivers) return undefined;
    const id = sole(
      paths.filter(isScenarioDocument).flatMap((path) => featureIdAt(project, path) ?? []),
    );
    const distilled = id === undefined ? undefined : featureById(project, id);
    if (distilled) return { feature: distilled, isDistill: true };
    if (paths.some((path) => roleOf(path) === 'production')) return undefined;
    const feature = featureOfCommit(project, commit) ?? featureAbridgedBy(project, commit);
    return feature && { feature, isDistill: false };
  }),
);

/** A scope may hold only the start of a long id, such as its ticket number. */
function featureAbridgedBy(project: Project, { subject }: Commit): Feature | undefined {
  const scope = conventionalSubject(subject)?.scope;
  if (scope === undefined) return undefined;
  return sole(featuresOf(project).filter(({ id }) => id.startsWith(`${scope}-`)));
}

/** Whether a slice of the feature was delivered or finalized once the test was there. */
function isFinishedSince(recent: RecentWork, feature: Feature, { age }: PastCommit): boolean {
  const endings = [
    evolutionRecordOf(feature.project, feature.id),
    ...deliveriesOf(feature)
      .filter((delivery) => delivery.steps.length > 0 && openStepsOf(delivery).length === 0)
      .map(({ log }) => log?.path),
  ];
  return endings.some((path) => path !== undefined && recent.ageOf(path) <= age);
}

/** A test that the commit takes from a file that it deletes is moved, not added. */
function addsTest(project: Project, { edits }: PastCommit, file: string, name: string): boolean {
  const lettersOf = blobLettersIn(project);
  const before = edits
    .filter(({ path, afterId }) => path === file || (afterId === null && roleOf(path) === 'test'))
    .flatMap(({ beforeId }) => beforeId ?? []);
  if (before.length === 0) return true;
  const after = edits.find(({ path }) => path === file)?.afterId ?? null;
  return after !== null && gainsTest(before.map(lettersOf), lettersOf(after), name);
}

const blobLettersIn = memoize(({ history }: Project) =>
  memoizeByValue((id: string) => titleKey(history?.textOf(id) ?? '')),
);
