import { groupBy, memoize, unique } from '../../collections.js';
import { isLabel } from '../../formats/delivery/step-ids.js';
import { spanOf } from '../../project/commits/span.js';
import { claimsByFeature, type StepClaim } from '../../project/commits/step-commits.js';
import { deliveriesOf, roadmapsOf } from '../../project/delivery/delivery.js';
import { idsOncePlanned } from '../../project/delivery/old-versions.js';
import type { Feature } from '../../project/features/features.js';
import { count, shortCommit, shortList } from '../../wording.js';
import type { Observation, Rule } from '../rule.js';
import { loggedSteps, placeOfEvent } from './places.js';

const MOST_IDS = 40;

const plannedIdsOf = memoize(
  (feature: Feature): ReadonlySet<string> =>
    new Set(roadmapsOf(feature).flatMap(({ steps }) => steps.map(({ id }) => id))),
);

function isUnplanned(feature: Feature, id: string): boolean {
  const isReadable = roadmapsOf(feature).every(({ data }) => 'value' in data);
  const planned = plannedIdsOf(feature);
  const spellings = [id, id.toLowerCase(), id.toUpperCase()];
  return isReadable && planned.size > 0 && !spellings.some((each) => planned.has(each));
}

const validIds = memoize(
  (feature: Feature): string =>
    `The roadmap of ${feature.id} has ${shortList([...plannedIdsOf(feature)], MOST_IDS)}.`,
);

export const unknownStep: Rule = {
  id: 'steps/unknown-step',
  summary: "A commit's Step-ID is not in its feature's roadmap.",
  why: 'The work was never planned or reviewed, or the id is mistyped and the real step has no commit.',
  fix: 'Add the step to the roadmap, or correct the trailer.',
  levels: { recommended: 'notice', strict: 'error' },
  alwaysNew: true,
  *run(context) {
    const span = spanOf(context);
    const unplanned = context.features.flatMap((feature) =>
      (claimsByFeature(span).get(feature) ?? [])
        .filter(({ step }) => isUnplanned(feature, step))
        .map((claim) => ({ ...claim, feature })),
    );
    // Roadmaps are cut down and reused, so a step that one held earlier was planned.
    const oncePlanned = idsOncePlanned(span, unique(unplanned.map(({ feature }) => feature.id)));
    for (const { feature, step, commit, clue } of unplanned) {
      if (oncePlanned.get(feature.id)?.has(step)) continue;
      const isSure = clue !== 'scope alone' || deliveriesOf(feature).length === 1;
      yield {
        subject: step,
        feature: feature.id,
        commit: commit.id,
        related: roadmapsOf(feature).map(({ path }) => ({ path, line: null, text: 'the roadmap' })),
        message: `Commit ${shortCommit(commit.id)} names the unknown step ${step}. ${validIds(feature)} Add the step to the roadmap, or correct the trailer.`,
        atMost: isLabel(step) ? 'notice' : isSure ? undefined : 'warning',
      };
    }
  },
};

export const unknownLoggedStep: Rule = {
  id: 'steps/unknown-logged-step',
  summary: 'The log records a step that is not in the roadmap.',
  why: 'The events count for no planned step, so the log and the plan tell different stories.',
  fix: 'Add the step to the roadmap. If the id was mistyped, append the events again under the right one.',
  levels: { recommended: 'notice', strict: 'error' },
  *run({ features }) {
    for (const { delivery, feature, id, events } of loggedSteps(features)) {
      const [first] = events;
      if (!first || !isUnplanned(feature, id)) continue;
      yield {
        subject: id,
        ...placeOfEvent(feature, first),
        message: `The log records the unknown step ${id}. ${validIds(feature)} Add the step to the roadmap, or append its events again under the right id.`,
        atMost: isLabel(id) || !delivery.roadmap ? 'notice' : undefined,
      };
    }
  },
};

export const unattributed: Rule = {
  id: 'steps/unattributed',
  summary: "Nothing says which feature a commit's Step-ID belongs to.",
  why: 'Most features have a step 01-01. Rather than guess, the gate leaves such a commit unchecked.',
  fix: 'Commit the roadmap and the log, or name the feature in the scope or in a Task-Id trailer.',
  levels: { recommended: 'notice', strict: 'notice' },
  alwaysNew: true,
  *run(context) {
    const claims = claimsByFeature(spanOf(context)).get(undefined) ?? [];
    // An audit meets every commit of every feature whose folder is long gone.
    const groups = groupBy(claims, ({ commit }) => (context.change ? commit : null));
    for (const group of groups.values()) yield observeUnattributed(group);
  },
};

function observeUnattributed(claims: readonly StepClaim[]): Observation {
  const commits = unique(claims.map(({ commit }) => commit.id)).reverse();
  const ids = shortList(unique(claims.map(({ step }) => step)));
  return {
    subject: '',
    commit: commits[0],
    message: `No roadmap or log could be tied to Step-ID ${ids} in ${count(commits.length, 'commit')} (${shortList(commits.map(shortCommit), 3)}). Commit the roadmap and the log, or name the feature in the scope or in a Task-Id trailer.`,
  };
}
