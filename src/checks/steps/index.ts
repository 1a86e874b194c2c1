import { stepCountsOf } from '../../project/delivery.js';
import { spanOf } from '../../project/span.js';
import { stepCommitsIn } from '../../project/step-commits.js';
import { count } from '../../wording.js';
import { type Check, noFeatureReason } from '../check.js';
import { missingCommit } from './missing-commit.js';

export const stepsCheck: Check = {
  name: 'steps',
  purpose: 'Matches Step-ID trailers to the roadmap and the execution log.',
  rules: [missingCommit],
  skipReason: (context) =>
    noFeatureReason(context) ?? (context.project.history ? undefined : 'no git history'),
  figure: ({ project, features, change }) => {
    const counts = features.flatMap((feature) => stepCountsOf(feature) ?? []);
    const sum = (key: 'done' | 'total'): number =>
      counts.reduce((total, each) => total + each[key], 0);
    const commits = stepCommitsIn(spanOf({ project, change }));
    return `${sum('done')} of ${count(sum('total'), 'step')} done, ${count(commits.length, 'step commit')}`;
  },
};
