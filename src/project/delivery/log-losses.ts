import { groupBy, memoize } from '../../collections.js';
import { WHOLE_STEP } from '../../formats/delivery/cycles.js';
import type { LogEntry, LogFile } from '../../formats/delivery/delivery-files.js';
import { factOf } from '../../formats/delivery/execution-log.js';
import type { Commit } from '../../repo/history.js';
import { historyCovering, type Span, spanOf } from '../commits/span.js';
import { isRevert } from '../commits/step-commits.js';
import type { Feature } from '../features/features.js';
import { formerSelf } from '../features/renamed-features.js';
import type { Context } from '../view.js';
import { logsOf } from './delivery.js';
import { factsIn, factsOf, logEditsByFeature } from './log-history.js';

/** Events that a log once held, and that no log of its feature holds in that form now. */
export interface Loss {
  readonly feature: Feature;
  readonly log: LogFile;
  /** Undefined when a merge or the work tree did it. */
  readonly commit: Commit | undefined;
  readonly kind:
    'hidden' | 'rewritten' | 'relogged' | 'reworded' | 'retimed' | 'restarted' | 'reverted';
  readonly events: readonly LogEntry[];
}

interface Transition {
  readonly commit: Commit | undefined;
  readonly before: LogFile;
  /** Null where the file was deleted, which another rule judges. */
  readonly after: LogFile | null;
}

export const lossesIn = memoize((context: Context): readonly Loss[] =>
  context.features.flatMap((feature) =>
    logsOf(feature)
      .filter(({ data }) => 'value' in data)
      .flatMap((log) => lossesOf(feature, log, transitionsOf(spanOf(context), feature, log))),
  ),
);

/** Each commit's edit, newest first; then each version against the head, for what no commit explains. */
function transitionsOf(span: Span, feature: Feature, log: LogFile): Transition[] {
  const { change } = span;
  const former = change?.pathBefore(log.path);
  const edits = (logEditsByFeature(span).get(feature.id) ?? [])
    .filter(({ path }) => path === log.path || path === former)
    .reverse();
  const earlier = change && formerSelf(change, feature);
  const inBase = earlier ? logsOf(earlier).filter(({ path }) => path === former) : [];
  const versions = [...edits.flatMap(({ after }) => after ?? []), ...inBase];
  return [
    ...edits.flatMap(({ commit, path, before, after }) => {
      const isTelling = after ? 'value' in after.data : path === log.path;
      return before && isTelling ? [{ commit, before, after }] : [];
    }),
    ...versions.map((before) => ({ commit: undefined, before, after: log })),
  ];
}

function lossesOf(feature: Feature, log: LogFile, transitions: readonly Transition[]): Loss[] {
  const kept = factsOf(feature);
  const texts = wordingsOf(feature);
  const explained = new Set<string>();
  return transitions.flatMap(({ commit, before, after }): Loss[] => {
    const remaining = after ? wordingsIn(after) : new Set();
    const gone = [...wordingsIn(before)].flatMap(([wording, event]) => {
      if (texts.has(wording) || remaining.has(wording) || explained.has(wording)) return [];
      explained.add(wording);
      // A log that nests phases in steps fills its placeholders in place, and a status is kept so too.
      return event.outcome === 'pending' || event.phase === WHOLE_STEP ? [] : [event];
    });
    if (!after || gone.length === 0) return [];
    const removed = lessRepairs(feature, gone, before, after);
    if (removed.length === 0) return [];
    const lost = removed.filter((event) => !kept.has(factOf(event)));
    if (lost.length === 0) return [{ feature, log, commit, kind: 'reworded', events: removed }];
    const isUndone = commit !== undefined && isRevert(commit);
    const kind = isUndone ? 'reverted' : kindOf(lost, before, after);
    const hidden = isUndone ? [] : hiddenFailures(lost, before, after, kind);
    if (hidden.length > 0) return [{ feature, log, commit, kind: 'hidden', events: hidden }];
    return [{ feature, log, commit, kind, events: lost }];
  });
}

/** Leaves out the events that an edit removes in order to put back what the log held before them. */
function lessRepairs(
  feature: Feature,
  gone: readonly LogEntry[],
  before: LogFile,
  after: LogFile,
): readonly LogEntry[] {
  const added = [...wordingsIn(after)].filter(([wording]) => !wordingsIn(before).has(wording));
  if (added.length === 0) return gone;
  const history = logEditsByFeature(historyCovering(feature.project, [feature.folder]));
  const versions = (history.get(feature.id) ?? []).flatMap((edit) => edit.after ?? []);
  const firstHeld = (wording: string): number =>
    versions.findIndex((version) => wordingsIn(version).has(wording));
  const restored = added.filter(([wording]) => firstHeld(wording) !== -1);
  const oldest = Math.min(...restored.map(([wording]) => firstHeld(wording)));
  const restoresFailure = restored.some(([, { outcome }]) => outcome === 'failed');
  return gone.filter(
    (event) =>
      firstHeld(wordingOf(event)) <= oldest || (event.outcome === 'failed' && !restoresFailure),
  );
}

/** The lost events that record a failure. A RED phase is meant to fail, however it is logged. */
function hiddenFailures(
  lost: readonly LogEntry[],
  before: LogFile,
  after: LogFile,
  kind: Loss['kind'],
): LogEntry[] {
  const isLast = (event: LogEntry): boolean =>
    before.events.findLast(({ step, phase }) => step === event.step && phase === event.phase) ===
    event;
  const failures = lost.filter(
    ({ outcome, phase }) => outcome === 'failed' && !phase.startsWith('RED'),
  );
  // A new slice's log may leave behind a failure that was overcome.
  return withoutHeirs(failures, before, after).filter(
    (event) => kind !== 'restarted' || isLast(event),
  );
}

/** Leaves out each event that the edit writes again with the same step, phase and outcome. */
function withoutHeirs(lost: readonly LogEntry[], before: LogFile, after: LogFile): LogEntry[] {
  const gistOf = ({ step, phase, outcome }: LogEntry): string => [step, phase, outcome].join('\n');
  const heirs = groupBy(
    after.events.filter((event) => !factsIn(before).has(factOf(event))),
    gistOf,
  );
  return lost.filter((event) => heirs.get(gistOf(event))?.pop() === undefined);
}

function kindOf(lost: readonly LogEntry[], before: LogFile, after: LogFile): Loss['kind'] {
  if (isRetimedByHook(lost, before, after)) return 'retimed';
  if (isRestart(before, after)) return 'restarted';
  return withoutHeirs(lost, before, after).length === 0 ? 'relogged' : 'rewritten';
}

/** When an agent stops, the method's hook corrects the times of piped events where they stand. */
function isRetimedByHook(lost: readonly LogEntry[], before: LogFile, after: LogFile): boolean {
  const gone = new Set(lost);
  return before.events.every((event, index) => {
    const now = after.events[index];
    const isSame = (key: 'step' | 'phase' | 'status' | 'data'): boolean =>
      now?.[key] === event[key];
    return (
      !gone.has(event) ||
      (event.isPiped && (['step', 'phase', 'status', 'data'] as const).every(isSame))
    );
  });
}

function wordingOf(event: LogEntry): string {
  return `${factOf(event)}\n${event.data}`;
}

const wordingsIn = memoize(
  (log: LogFile) => new Map(log.events.map((event) => [wordingOf(event), event])),
);

const wordingsOf = memoize(
  (feature: Feature) => new Set(logsOf(feature).flatMap((log) => [...wordingsIn(log).keys()])),
);

/** A log begun again for a new slice keeps no event, and all of its new ones are later. */
function isRestart(before: LogFile, after: LogFile): boolean {
  const end = before.events.reduce((last, { instant }) => Math.max(last, instant || 0), 0);
  return [...factsIn(after)].every(
    ([fact, { instant }]) => !factsIn(before).has(fact) && !(instant <= end),
  );
}
