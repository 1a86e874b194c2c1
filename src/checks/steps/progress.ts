import { isGreen } from '../../formats/delivery/cycles.js';
import { spanOf, wholeHistoryOf } from '../../project/commits/span.js';
import { stepsById, stepsDeliveredIn } from '../../project/commits/step-commits.js';
import { searchFor } from '../../project/commits/step-holders.js';
import {
  closingEventOf,
  deliveriesOf,
  type Delivery,
  eventsByStep,
  openStepsOf,
} from '../../project/delivery/delivery.js';
import { isFinalized, isFinalizedBy } from '../../project/features/finalized.js';
import { shortCommit, shortList } from '../../wording.js';
import type { Rule } from '../rule.js';
import { placeOfEvent, placeOfStep } from './places.js';

export const dependencyOrder: Rule = {
  id: 'steps/dependency-order',
  summary: 'A step was done before a step that it depends on.',
  why: 'It was built and tested on something that did not exist yet, or the plan is wrong.',
  fix: 'Finish and log the earlier step, or take the dependency out of the roadmap.',
  levels: { recommended: 'notice', strict: 'error' },
  *run({ features }) {
    for (const delivery of features.flatMap(deliveriesOf)) {
      for (const { id, dependsOn } of delivery.steps) {
        const closing = closingEventOf(delivery, id);
        if (closing?.outcome !== 'passed') continue;
        const waiting = dependsOn.filter((other) => {
          if (other === id || !stepsById(delivery).has(other)) return false;
          const done = closingEventOf(delivery, other);
          // COMMIT is often logged late, so the first GREEN says when the code was there.
          const built = eventsByStep(delivery).get(other)?.find(isGreen) ?? done;
          return !done || (built !== undefined && built.instant > closing.instant);
        });
        if (waiting.length === 0) continue;
        yield {
          subject: id,
          ...placeOfEvent(delivery.feature, closing),
          message: `Step ${id} was done before ${shortList(waiting)}, on which it depends. Finish and log the earlier step, or take the dependency out of the roadmap.`,
        };
      }
    }
  },
};

export const unloggedStep: Rule = {
  id: 'steps/unlogged-step',
  summary: 'A step has a commit, but the log has no event for it.',
  why: 'Nothing shows that the step went through its phases. Often the log is only not committed yet.',
  fix: 'Commit the log, or append the phases that ran.',
  levels: { recommended: 'notice', strict: 'warning' },
  alwaysNew: true,
  *run(context) {
    for (const feature of context.features) {
      for (const { id, step, delivery, commits } of stepsDeliveredIn(spanOf(context), feature)) {
        const commit = commits[0]?.id;
        if (!step || !delivery?.log?.isKnownShape || commit === undefined) continue;
        if (eventsByStep(delivery).has(id)) continue;
        yield {
          subject: id,
          ...placeOfStep(delivery, step),
          commit,
          message: `Step ${id} has the commit ${shortCommit(commit)}, but no event in ${delivery.log.path}. Commit the log, or append the phases that ran.`,
        };
      }
    }
  },
};

export const finalizedEarly: Rule = {
  id: 'steps/finalized-early',
  summary: 'A feature is finalized while its log leaves steps open.',
  why: 'The evolution document says that the feature is complete, and the log says that it is not.',
  fix: 'Finish and log the steps. Close one that was dropped with a COMMIT that is SKIPPED as APPROVED_SKIP.',
  levels: { recommended: 'warning', strict: 'warning' },
  alwaysNew: true,
  *run({ project, features, change }) {
    const finalized = features.filter((feature) =>
      change ? isFinalizedBy(change, feature.id) : isFinalized(feature),
    );
    const isBuilt = (delivery: Delivery, id: string): boolean => {
      const logged = {
        delivery,
        feature: delivery.feature,
        id,
        events: eventsByStep(delivery).get(id) ?? [],
      };
      return searchFor(wholeHistoryOf(project), logged).holder !== undefined;
    };
    for (const delivery of finalized.flatMap(deliveriesOf)) {
      const open = openStepsOf(delivery);
      if (!open[0] || !delivery.log?.isKnownShape) continue;
      yield {
        subject: '',
        ...placeOfStep(delivery, open[0]),
        message: `${delivery.feature.id} is finalized, but the log does not close ${shortList(open.map(({ id }) => id))}. Finish and log each step, or close it with a COMMIT that is SKIPPED as APPROVED_SKIP.`,
        byDefault: open.every(({ id }) => isBuilt(delivery, id)) ? 'notice' : undefined,
      };
    }
  },
};
