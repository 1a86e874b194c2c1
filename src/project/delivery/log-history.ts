import { groupBy, memoize } from '../../collections.js';
import {
  deliveryFileName,
  type LogEntry,
  type LogFile,
  parseLogFile,
} from '../../formats/delivery/delivery-files.js';
import { factOf } from '../../formats/delivery/execution-log.js';
import type { Commit } from '../../repo/history.js';
import type { Change } from '../change.js';
import { editedFeatureIds, folderEditsIn, type Span } from '../commits/span.js';
import type { Feature } from '../features/features.js';
import { formerSelf } from '../features/renamed-features.js';
import { logsOf } from './delivery.js';
import { parseVersion } from './old-versions.js';

/** One commit's edit of one log. A side is null where the file is absent. */
export interface LogEdit {
  readonly commit: Commit;
  readonly featureId: string;
  readonly path: string;
  readonly before: LogFile | null;
  readonly after: LogFile | null;
}

export const factsIn = memoize(
  (log: LogFile): ReadonlyMap<string, LogEntry> =>
    new Map(log.events.map((event) => [factOf(event), event])),
);

/** The facts that any log of a feature holds. */
export const factsOf = memoize(
  (feature: Feature): ReadonlyMap<string, LogEntry> =>
    new Map(logsOf(feature).flatMap((log) => [...factsIn(log)])),
);

/** Every edit of a log in the span, oldest first within each feature. */
export const logEditsIn = memoize((span: Span): readonly LogEdit[] => {
  const { history } = span.project;
  if (!history) return [];
  const edits = editedFeatureIds(span).flatMap((featureId) =>
    folderEditsIn(span, featureId)
      .filter(({ path }) => deliveryFileName(path)?.kind === 'log')
      .map((edit) => ({ ...edit, featureId })),
  );
  history.blobs.load(edits.flatMap((edit) => [edit.beforeId ?? [], edit.afterId ?? []].flat()));
  const versions = new Map<string, LogFile>();
  const version = (id: string | null, path: string): LogFile | null => {
    if (id === null) return null;
    const log = versions.get(id + path) ?? parseVersion(history.textOf(id), path, parseLogFile);
    versions.set(id + path, log);
    return log;
  };
  return edits.map(({ commit, featureId, path, beforeId, afterId }) => ({
    commit,
    featureId,
    path,
    before: version(beforeId, path),
    after: version(afterId, path),
  }));
});

export const logEditsByFeature = memoize((span: Span): ReadonlyMap<string, readonly LogEdit[]> =>
  groupBy(logEditsIn(span), ({ featureId }) => featureId),
);

export const addedBy = memoize(({ before, after }: LogEdit): ReadonlyMap<string, LogEntry> => {
  const old = before && factsIn(before);
  return new Map([...(after ? factsIn(after) : [])].filter(([fact]) => !old?.has(fact)));
});

const arrivalsOf = memoize(
  (edits: readonly LogEdit[]) =>
    new Map(
      edits
        .toReversed()
        .flatMap((edit) => [...addedBy(edit).keys()].map((fact) => [fact, edit.commit] as const)),
    ),
);

/** The first commit of the span that holds an event. */
export function commitThatLogged(
  span: Span,
  feature: Feature,
  event: LogEntry,
): Commit | undefined {
  const edits = logEditsByFeature(span).get(feature.id);
  return edits && arrivalsOf(edits).get(factOf(event));
}

/** Whether the change brings an event. In an audit, every event is new. */
export function isNewEvent(change: Change | null, feature: Feature, event: LogEntry): boolean {
  const before = change && formerSelf(change, feature);
  return !before || !factsOf(before).has(factOf(event));
}
