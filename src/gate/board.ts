import type { Section } from '../checks/check.js';
import type { Feature } from '../project/features.js';
import { summarize } from '../project/feature-summary.js';

/** Where each feature stands. It opens the report's details. */
export function boardSections(features: readonly Feature[]): Section[] {
  if (features.length === 0) return [];
  const rows = features
    .map(summarize)
    .map(({ id, waves, steps, next }) => [
      id,
      waves.join(', '),
      steps ? `${steps.done}/${steps.total}` : '',
      next ?? 'delivered',
    ]);
  return [{ title: 'Features', table: { columns: ['Feature', 'Waves', 'Steps', 'Next'], rows } }];
}
