import type { FileClaim } from '../../project/documents/claims.js';
import type { Observation } from '../rule.js';

export function placeOfClaim({
  entry,
  name,
  document,
  feature,
}: FileClaim): Omit<Observation, 'message'> & { source: string } {
  return {
    subject: name,
    feature: feature?.id,
    path: document,
    line: document === null ? null : entry.line,
    source:
      document === null ? `Line ${entry.line} of the pull request's description` : 'The checklist',
  };
}
