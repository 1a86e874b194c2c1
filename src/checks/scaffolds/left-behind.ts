import { isDelivered } from '../../project/delivery.js';
import { roleOf } from '../../project/file-roles.js';
import { ownerOf, scaffoldsOf } from '../../project/scaffolds.js';
import { featureById } from '../../project/features.js';
import type { Rule } from '../rule.js';

export const leftBehind: Rule = {
  id: 'scaffolds/left-behind',
  summary: 'A feature is delivered, but one of its scaffold markers remains.',
  why: 'A marker stands for code that is not built yet. After the last step it is an unfinished stub or a false label.',
  fix: 'Finish the code, then delete the marker.',
  levels: { recommended: 'error', strict: 'error' },
  *run({ project, change }) {
    for (const scaffold of scaffoldsOf(project)) {
      const { path, line } = scaffold;
      const feature = ownerOf(project, scaffold);
      if (!feature || !isDelivered(feature)) continue;
      // A fresh marker in the file of a feature that closed earlier prepares new work.
      const before = change && featureById(change.base, feature.id);
      if (change && before && isDelivered(before)) continue;
      yield {
        subject: '',
        feature: feature.id,
        path,
        line,
        message: `Every step of ${feature.id} is done, but this scaffold marker remains. Finish the code, then delete the marker.`,
        atMost: roleOf(path) === 'production' ? undefined : 'warning',
      };
    }
  },
};
