import { groupBy, unique } from '../../collections.js';
import { logPathFor } from '../../formats/delivery/delivery-files.js';
import { isLabel } from '../../formats/delivery/step-ids.js';
import { spanOf } from '../../project/commits/span.js';
import { claimsIn } from '../../project/commits/step-commits.js';
import { deliveriesOf, hasFileOf } from '../../project/delivery/delivery.js';
import { roadmapEditsIn } from '../../project/delivery/old-versions.js';
import { shortCommit, shortList } from '../../wording.js';
import type { Rule } from '../rule.js';

export const noRoadmap: Rule = {
  id: 'steps/no-roadmap',
  summary: 'Steps are committed or logged for a feature that has no roadmap.',
  why: 'Without the plan, nobody can tell whether these steps were planned or how many remain.',
  fix: "Commit the feature's deliver/roadmap.json.",
  levels: { recommended: 'notice', strict: 'error' },
  alwaysNew: true,
  *run(context) {
    const span = spanOf(context);
    const numbered = claimsIn(span).filter(({ step }) => !isLabel(step));
    const claims = groupBy(numbered, ({ feature }) => feature);
    for (const feature of context.features) {
      // Finalizing may delete the roadmap and keep the rest of the folder.
      if (hasFileOf(feature, 'roadmap') || roadmapEditsIn(span, feature.id).length > 0) continue;
      const own = claims.get(feature) ?? [];
      const logged = deliveriesOf(feature)
        .filter(({ log }) => log && (context.change?.paths.has(log.path) ?? true))
        .flatMap(({ events }) => events);
      const ids = unique([...own, ...logged].map(({ step }) => step));
      if (ids.length === 0) continue;
      const commit = own[0]?.commit.id;
      const since = commit === undefined ? '' : `, from commit ${shortCommit(commit)} on`;
      yield {
        subject: '',
        feature: feature.id,
        path: logged[0]?.path,
        commit,
        message: `${feature.folder}/deliver/roadmap.json is missing, though work is recorded for ${shortList(ids)}${since}. Commit the roadmap.`,
      };
    }
  },
};

export const noLog: Rule = {
  id: 'steps/no-log',
  summary: 'A roadmap has no execution log beside it.',
  why: 'Without the log, no phase of its steps can be checked and none counts as done.',
  fix: 'Commit the log. A team that keeps its logs out of git on purpose can set this rule to off.',
  levels: { recommended: 'notice', strict: 'error' },
  alwaysNew: true,
  *run(context) {
    const begun = new Set(claimsIn(spanOf(context)).map(({ feature }) => feature));
    for (const { feature, roadmap, log } of context.features.flatMap(deliveriesOf)) {
      if (!roadmap || log) continue;
      const isWorkedOn = begun.has(feature) || (context.change?.paths.has(roadmap.path) ?? true);
      if (!isWorkedOn) continue;
      yield {
        subject: '',
        feature: feature.id,
        path: roadmap.path,
        message: `${logPathFor(roadmap.path)} is missing, so no step of this roadmap counts as done. Commit the log once delivery has begun.`,
        atMost: begun.has(feature) && !hasFileOf(feature, 'log') ? undefined : 'notice',
      };
    }
  },
};
