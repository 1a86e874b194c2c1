import {
  parseReconciliationLog,
  type ReconciliationLog,
} from '../../formats/reconciliation-log.js';
import type { Feature } from '../../project/features.js';

/** What each of a feature's documents says of reconciliation. */
export function reconciliationLogsOf({
  project,
  files,
}: Feature): (ReconciliationLog & { readonly path: string })[] {
  return files
    .filter((path) => path.endsWith('.md'))
    .flatMap((path) => {
      const log = project.parse(path, parseReconciliationLog);
      return log ? { ...log, path } : [];
    });
}
