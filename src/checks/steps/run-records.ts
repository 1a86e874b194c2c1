import { groupBy } from '../../collections.js';
import { isRejected } from '../../formats/handoff/run-record.js';
import { isProductionCode } from '../../project/code/test-side.js';
import {
  codeOfSlice,
  designReviewOf,
  finalReviewOf,
  isNewlyAccepted,
  isNewRound,
  runsOf,
  slicesOf,
} from '../../project/handoff/handoffs.js';
import { failedCommandsOf, flipOf } from '../../project/handoff/rounds.js';
import { isDelivered } from '../../project/work/work.js';
import { count, excerpt, shortList } from '../../wording.js';
import type { Rule } from '../rule.js';

export const rejectedSlice: Rule = {
  id: 'steps/rejected-slice',
  summary: "A slice's code lands while its last run or review is rejected.",
  why: 'The record says that the work is not fit to land, and nothing else stops it.',
  fix: 'Rework the slice and run a new round, or keep its code off this branch.',
  levels: { recommended: 'warning', strict: 'error' },
  alwaysNew: true,
  *run({ features, change }) {
    for (const feature of features.filter((each) => !isDelivered(each))) {
      const rejections = slicesOf(feature).flatMap((slice) => {
        const editsCode = codeOfSlice(slice).some(
          (path) => change?.paths.has(path) && isProductionCode(path),
        );
        const { approval, craft, review } = slice;
        return [designReviewOf(feature), approval, craft, review, finalReviewOf(feature)]
          .filter(isRejected)
          .filter(
            (record) => editsCode || (Boolean(craft?.files.length) && isNewRound(change, record)),
          )
          .map((record) => ({ record, id: slice.id }));
      });
      for (const [{ path, diagnostic }, slices] of groupBy(rejections, ({ record }) => record)) {
        const message = `The code of ${shortList(slices.map(({ id }) => id))} is here, but this record rejects it: "${excerpt(diagnostic, 160)}". Rework it and run a new round.`;
        yield { subject: '', feature: feature.id, path, line: 1, message };
      }
    }
  },
};

export const failedCommand: Rule = {
  id: 'steps/failed-command',
  summary: 'An accepted craft run lists a command whose last run failed.',
  why: "nWave takes the crafter's word for the outcome. It blocks when a command that verifies the slice never passed, or none did; any other command only warns.",
  fix: 'Make the command pass, and run the craft again.',
  levels: { recommended: 'error', strict: 'error' },
  alwaysNew: true,
  *run({ features, change }) {
    for (const slice of features.flatMap(slicesOf)) {
      const { feature, id, craft } = slice;
      if (!craft || !isNewlyAccepted(change, craft)) continue;
      const failed = failedCommandsOf(slice);
      const first = failed.find(({ beliesRun }) => beliesRun) ?? failed[0];
      if (!first) continue;
      const more =
        failed.length > 1 ? `, and ${count(failed.length - 1, 'more command')} failed` : '';
      yield {
        subject: id,
        feature: feature.id,
        path: craft.path,
        line: 1,
        message: `The craft run of ${id} is accepted, but "${excerpt(first.command, 140)}" exited with ${first.exit}${more}. Make it pass, and run the craft again.`,
        atMost: first.beliesRun ? undefined : 'warning',
      };
    }
  },
};

export const outcomeRewritten: Rule = {
  id: 'steps/outcome-rewritten',
  summary: 'A rejected run or review became accepted with no new round.',
  why: 'A new round looks at a new commit and makes new observations, or runs more commands. Without them, only the word was changed.',
  fix: 'Restore the record, rework the slice, and run a new round.',
  levels: { recommended: 'error', strict: 'error' },
  alwaysNew: true,
  *run(context) {
    for (const feature of context.features) {
      for (const record of runsOf(feature)) {
        const flip = flipOf(context, feature, record);
        if (!flip) continue;
        yield {
          subject: '',
          feature: feature.id,
          path: record.path,
          line: 1,
          message: `This record is now accepted, but it describes the round that was rejected ("${excerpt(flip.rejected.diagnostic, 120)}"). Restore it, or run a new round.`,
          atMost: flip.isSure ? undefined : 'warning',
        };
      }
    }
  },
};
