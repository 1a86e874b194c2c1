import { ownerOf, scaffoldsOf } from '../../project/scaffolds.js';
import { count } from '../../wording.js';
import type { Check } from '../check.js';
import { leftBehind } from './left-behind.js';

export const scaffoldsCheck: Check = {
  name: 'scaffolds',
  purpose: 'Counts scaffold markers, and sees that none outlives its feature.',
  rules: [leftBehind],
  skipReason: () => undefined,
  figure: ({ project, change }) => {
    const live = scaffoldsOf(project).length;
    return count(live, 'marker') + (change ? ` (${scaffoldsOf(change.base).length} before)` : '');
  },
  data: ({ project }) => ({
    scaffolds: scaffoldsOf(project).map((scaffold) => ({
      path: scaffold.path,
      line: scaffold.line,
      feature: ownerOf(project, scaffold)?.id ?? null,
    })),
  }),
};
