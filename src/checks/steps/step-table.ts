import type { LogEntry } from '../../formats/delivery/delivery-files.js';
import type { Outcome } from '../../formats/delivery/execution-log.js';
import type { RoadmapStep } from '../../formats/delivery/roadmap.js';
import { spanOf } from '../../project/commits/span.js';
import { stepsDeliveredIn } from '../../project/commits/step-commits.js';
import {
  closingEventOf,
  deliveriesOf,
  type Delivery,
  eventsByStep,
  openStepsOf,
} from '../../project/delivery/delivery.js';
import { isFinalized } from '../../project/features/finalized.js';
import type { Commit } from '../../repo/history.js';
import { excerpt, shortCommit, shortList } from '../../wording.js';
import type { Section } from '../check.js';
import type { Context } from '../rule.js';
import { proofLabel } from '../test-results/proof-report.js';

const REMARKS: Readonly<Record<Outcome, string>> = {
  passed: '',
  failed: ' (failed)',
  skipped: ' (skipped)',
  pending: ' (begun)',
};

/** A table for each roadmap that has steps open, or that the change works on. */
export function stepTables(context: Context): Section[] {
  const { features, change } = context;
  const hasFewFeatures = features.length === 1;
  return features.flatMap(deliveriesOf).flatMap((delivery) => {
    const { feature, roadmap, log, steps } = delivery;
    if (!roadmap) return [];
    const delivered = stepsDeliveredIn(spanOf(context), feature);
    const commits = new Map(delivered.map((each) => [each.step, each.commits]));
    const isWorkedOn = change
      ? steps.some((step) => commits.has(step)) || change.paths.has(log?.path ?? roadmap.path)
      : hasFewFeatures;
    const isOpen = openStepsOf(delivery).length > 0 && !isFinalized(feature);
    if (!isWorkedOn && !isOpen) return [];

    const proofs = steps.map(({ id }) => proofLabel(context, feature.id, id));
    const hasProof = proofs.some((proof) => proof !== undefined);
    const rows = steps.map((step, index) => [
      ...cellsOf(delivery, step, commits.get(step) ?? [], change !== null),
      ...(hasProof ? [proofs[index] ?? ''] : []),
    ]);
    const columns = ['Step', 'Name', 'Phases', 'Commit', 'State', ...(hasProof ? ['Proof'] : [])];
    const which =
      deliveriesOf(feature).length > 1 ? ` (${roadmap.path.slice(feature.folder.length + 1)})` : '';
    return [{ title: `Steps of ${feature.id}${which}`, table: { columns, rows } }];
  });
}

function cellsOf(
  delivery: Delivery,
  { id, name }: RoadmapStep,
  commits: readonly Commit[],
  hasBase: boolean,
): string[] {
  const events = eventsByStep(delivery).get(id) ?? [];
  const closing = closingEventOf(delivery, id);
  const phases = [...new Map(events.map(({ phase, outcome }) => [phase, outcome]))]
    .map(([phase, outcome]) => phase + REMARKS[outcome])
    .join(', ');
  const ids = commits.map((commit) => shortCommit(commit.id));
  const elsewhere = hasBase && closing?.outcome === 'passed' ? 'not in this change' : '';
  const state = stateOf(closing, events, commits);
  return [id, excerpt(name, 60), phases, shortList(ids, 3) || elsewhere, state];
}

function stateOf(
  closing: LogEntry | undefined,
  events: readonly LogEntry[],
  commits: readonly Commit[],
): string {
  if (closing) return closing.outcome === 'skipped' ? 'done, nothing to commit' : 'done';
  if (commits.length > 0) return 'committed, log open';
  return events.length > 0 ? 'begun' : 'not logged';
}
