import { groupBy } from '../../collections.js';
import { conventionalSubject, sliceIdsIn } from '../../formats/delivery/trailers.js';
import { roleOf } from '../../project/code/file-roles.js';
import { isBot, isMerge, isSquash } from '../../project/commits/commit-kinds.js';
import { featureOfCommit } from '../../project/commits/named-feature.js';
import { pathsChangedBy, positionIn, type Span, spanOf } from '../../project/commits/span.js';
import { claimsByFeature, isRevert, trailersOf } from '../../project/commits/step-commits.js';
import { deliveriesOf } from '../../project/delivery/delivery.js';
import { logEditsByFeature } from '../../project/delivery/log-history.js';
import { roadmapEditsIn } from '../../project/delivery/old-versions.js';
import type { Feature } from '../../project/features/features.js';
import { isFinalized } from '../../project/features/finalized.js';
import { formerSelf } from '../../project/features/renamed-features.js';
import { listsFile } from '../../project/work/planned-files.js';
import { isDelivered, unitCountsOf, unitsOf } from '../../project/work/work.js';
import type { Commit } from '../../repo/history.js';
import { excerpt, shortCommit } from '../../wording.js';
import type { Rule } from '../rule.js';
import { untrailedIn } from './missing-commit.js';

/** The stretch of a span in which a feature was being delivered, by position. */
interface Window {
  readonly feature: Feature;
  readonly after: number;
  readonly until: number;
}

// Review, refactoring and scaffolding are part of the method, and belong to no step.
const BETWEEN_STEPS = new Set(['refactor', 'test', 'docs', 'chore', 'style', 'ci', 'build']);

export const missingTrailer: Rule = {
  id: 'steps/missing-trailer',
  summary: 'A commit changes production code during a delivery, and has no Step-ID.',
  why: 'Code that belongs to no step was neither planned nor taken through RED and GREEN.',
  fix: 'Add "Step-Id: <id>" to the message. If the work is no planned step, add one to the roadmap first.',
  levels: { recommended: 'warning', strict: 'error' },
  alwaysNew: true,
  *run(context) {
    const { project, change, evidence } = context;
    const span = spanOf(context);
    const windows = context.features.flatMap((feature) => windowOf(span, feature) ?? []);
    if (windows.length === 0) return;
    const byFeature = groupBy(windows, ({ feature }): Feature | undefined => feature);
    const suspects = span.commits
      .filter((commit) => needsTrailer(commit, !change || evidence.pushed))
      .map((commit) => {
        const named = featureOfCommit(project, commit);
        // Over a whole history, only the commit's own word ties it to a feature.
        const fitting = named || !change ? (byFeature.get(named) ?? []) : windows;
        const at = positionIn(span, commit);
        return { commit, named, open: fitting.filter((it) => it.after < at && at <= it.until) };
      })
      .filter(({ open }) => open.length > 0);
    const pathsOf = pathsChangedBy(
      project,
      suspects.map(({ commit }) => commit),
    );

    for (const { commit, named, open } of suspects) {
      const code = pathsOf(commit).filter(
        (path) => roleOf(path) === 'production' && !project.isExcluded(path),
      );
      if (code.length === 0) continue;
      const planning = open.find(({ feature }) => plansAny(feature, code))?.feature;
      const feature = named ?? planning ?? open[0]?.feature;
      const type = conventionalSubject(commit.subject)?.type ?? '';
      const isStepWork = named !== undefined && type === 'feat';
      const isPlannedWork = (named ?? planning) !== undefined && !BETWEEN_STEPS.has(type);
      yield {
        subject: '',
        feature: feature?.id,
        commit: commit.id,
        message: `Commit ${shortCommit(commit.id)} ("${excerpt(commit.subject, 72)}") changes ${code[0] ?? ''} while ${feature?.id ?? ''} is in delivery, and has no Step-ID. Add the trailer if it is a step's work.`,
        // The step's own finding names this commit already.
        byDefault: untrailedIn(context).some(({ holder }) => holder?.commit.id === commit.id)
          ? 'off'
          : undefined,
        atMost:
          isStepWork || (isPlannedWork && project.config.preset === 'strict')
            ? undefined
            : 'notice',
      };
    }
  },
};

function needsTrailer(commit: Commit, hasLanded: boolean): boolean {
  const isExempt =
    isMerge(commit) || isBot(commit) || isRevert(commit) || sliceIdsIn(commit.message).length > 0;
  return !isExempt && trailersOf(commit).ids.length === 0 && !isSquash(commit, hasLanded);
}

function plansAny(feature: Feature, paths: readonly string[]): boolean {
  return deliveriesOf(feature).some(({ steps }) =>
    steps.some((step) => paths.some((path) => listsFile(step, path))),
  );
}

/** From the roadmap's arrival to the last step. In an audit, from the first step commit to the last. */
function windowOf(span: Span, feature: Feature): Window | undefined {
  if (!unitsOf(feature).some(({ kind }) => kind === 'step')) return undefined;
  const at = (each: { commit: Commit } | undefined): number | undefined =>
    each && positionIn(span, each.commit);
  const claims = claimsByFeature(span).get(feature) ?? [];
  const [first, last] = [at(claims[0]), at(claims.at(-1))];
  if (!span.change) return first && last ? { feature, after: first, until: last } : undefined;

  const isOver = (each: Feature): boolean => isDelivered(each) || isFinalized(each);
  const before = formerSelf(span.change, feature);
  const wasOpen = before && unitCountsOf(before) !== null && !isOver(before);
  const after = wasOpen ? 0 : (at(roadmapEditsIn(span, feature.id)[0]) ?? first);
  const until = isOver(feature)
    ? (last ?? at(logEditsByFeature(span).get(feature.id)?.at(-1)))
    : Infinity;
  return after === undefined || until === undefined ? undefined : { feature, after, until };
}
