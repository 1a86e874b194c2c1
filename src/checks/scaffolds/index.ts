import { ownerOf, scaffoldsOf, unitRemoving } from '../../project/scaffolds/scaffolds.js';
import { count } from '../../wording.js';
import type { Check } from '../check.js';
import { burnDown } from './burn-down.js';
import { leftBehind } from './left-behind.js';
import { overLimit } from './over-limit.js';

export const scaffoldsCheck: Check = {
  name: 'scaffolds',
  purpose: 'Counts scaffold markers, and sees that no marker or stub outlives its feature.',
  rules: [leftBehind, overLimit],
  skipReason: () => undefined,
  figure: ({ project, change }) => {
    const live = scaffoldsOf(project).length;
    return count(live, 'marker') + (change ? ` (${scaffoldsOf(change.base).length} before)` : '');
  },
  sections: burnDown,
  data: ({ project }) => ({
    scaffolds: scaffoldsOf(project).map((scaffold) => {
      const feature = ownerOf(project, scaffold);
      const step = feature && unitRemoving(feature, scaffold);
      const { path, line } = scaffold;
      return { path, line, feature: feature?.id ?? null, step: step?.id ?? null };
    }),
  }),
};
