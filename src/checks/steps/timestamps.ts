import { groupBy, unique } from '../../collections.js';
import type { LogEntry } from '../../formats/delivery/delivery-files.js';
import { hasZone } from '../../formats/delivery/execution-log.js';
import { spanOf } from '../../project/commits/span.js';
import { deliveriesOf, logsOf } from '../../project/delivery/delivery.js';
import { commitThatLogged, isNewEvent } from '../../project/delivery/log-history.js';
import type { Feature } from '../../project/features/features.js';
import { passesNow } from '../../project/results/step-results.js';
import type { Commit } from '../../repo/history.js';
import { count, shortCommit } from '../../wording.js';
import type { Context, Rule } from '../rule.js';
import { describeEvent, placeOfEvent } from './places.js';

interface Pattern {
  readonly unit: number;
  readonly least: number;
  readonly among: number;
}

const MINUTE_MS = 60_000;
const CLOCK_DRIFT_MS = 5 * MINUTE_MS;
const ZONE_STEP_MS = 30 * MINUTE_MS;
const WIDEST_ZONE_MS = 14 * 60 * MINUTE_MS;
const ROUND_PATTERNS: readonly Pattern[] = [
  { unit: MINUTE_MS, least: 3, among: 3 },
  { unit: MINUTE_MS / 2, least: 6, among: 12 },
];
const USE_THE_TOOL = 'Write the log with "wavegate log", which takes the time from the clock.';

/** A rebase only ever moves the later of a commit's two times forward. */
function leadOver(commit: Commit, event: LogEntry): number {
  return event.instant - Math.max(commit.authorTime, commit.commitTime);
}

export const futureTimestamp: Rule = {
  id: 'steps/future-timestamp',
  summary: 'An event is dated more than five minutes after the commit that holds it.',
  why: 'It cannot have happened yet. A clock or a time zone is wrong, or else the time, and perhaps the event, was made up.',
  fix: 'Amend the commit that brought the event, and log the phase with "wavegate log". Once it is merged, waive that commit instead: a later edit would rewrite the log.',
  levels: { recommended: 'warning', strict: 'error' },
  alwaysNew: true,
  *run(context) {
    for (const feature of context.features) {
      for (const log of logsOf(feature)) {
        const arrivals = groupBy(
          log.events.filter((event) => isNewEvent(context.change, feature, event)),
          (event) => commitThatLogged(spanOf(context), feature, event),
        );
        for (const [commit, events] of arrivals) {
          if (!commit) continue;
          const early = events.filter((event) => leadOver(commit, event) > CLOCK_DRIFT_MS);
          const [worst] = early.toSorted((left, right) => right.instant - left.instant);
          if (!worst) continue;
          const lead = leadOver(commit, worst);
          yield {
            subject: '',
            ...placeOfEvent(feature, worst),
            commit: commit.id,
            message: `Commit ${shortCommit(commit.id)} holds ${count(early.length, 'event')} from its own future, by up to ${count(Math.round(lead / MINUTE_MS), 'minute')} (${describeEvent(worst)}). Amend that commit and log the phases with "wavegate log"; if it is already merged, waive it rather than edit the log.`,
            byDefault:
              isSlip(commit, early) || arePassing(context, feature, early) ? 'notice' : undefined,
            // With no zone, it may be an honest local time.
            atMost: hasZone(worst) || lead > WIDEST_ZONE_MS ? undefined : 'warning',
          };
        }
      }
    }
  },
};

/** Whether the times fit a clock that runs a little fast, or a local time written as UTC. */
function isSlip(commit: Commit, events: readonly LogEntry[]): boolean {
  const lead = Math.max(...events.map((event) => leadOver(commit, event)));
  const shortOfZone = (ZONE_STEP_MS - (lead % ZONE_STEP_MS)) % ZONE_STEP_MS;
  const isRound = events.every(({ instant }) => instant % MINUTE_MS === 0);
  const isOffset = shortOfZone <= CLOCK_DRIFT_MS || lead % ZONE_STEP_MS <= CLOCK_DRIFT_MS;
  return (
    lead <= WIDEST_ZONE_MS &&
    (!events.every(hasZone) || (!isRound && (isOffset || lead <= 3 * CLOCK_DRIFT_MS)))
  );
}

/** Test results answer what the times only cast doubt on. */
function arePassing({ evidence }: Context, feature: Feature, events: readonly LogEntry[]): boolean {
  return events.every((event) =>
    deliveriesOf(feature).some(
      (delivery) =>
        delivery.events.includes(event) && passesNow(evidence.tests, delivery, event.step),
    ),
  );
}

export const roundTimestamps: Rule = {
  id: 'steps/round-timestamps',
  summary: 'Three times in a row fall on whole minutes, or six in twelve on half minutes.',
  why: 'A clock does that at most once in 200,000 tries. An agent that invents times does it all the time.',
  fix: `${USE_THE_TOOL} Leave the events that are there.`,
  levels: { recommended: 'warning', strict: 'warning' },
  alwaysNew: true,
  *run(context) {
    const { features, change } = context;
    for (const feature of features) {
      for (const log of logsOf(feature)) {
        const round = new Set(
          ROUND_PATTERNS.flatMap((pattern) => roundInstants(log.events, pattern)),
        );
        const fresh = log.events.filter(
          (event) => round.has(event.instant) && isNewEvent(change, feature, event),
        );
        const [first] = fresh;
        if (!first) continue;
        const wasKnown = log.events.some(
          (event) => round.has(event.instant) && !fresh.includes(event),
        );
        yield {
          subject: first.time,
          ...placeOfEvent(feature, first),
          message: `The times of ${count(fresh.length, 'event')} look made up: they fall on whole or half minutes, from ${first.time} on. ${USE_THE_TOOL}`,
          // A reviewer needs to hear once of each log that it is written by hand.
          byDefault: wasKnown || arePassing(context, feature, fresh) ? 'notice' : undefined,
        };
      }
    }
  },
};

/** The multiples of `unit`, wherever a stretch of distinct times holds too many for chance. */
function roundInstants(events: readonly LogEntry[], { unit, least, among }: Pattern): number[] {
  const instants = unique(events.map(({ instant }) => instant));
  return instants.flatMap((_, start) => {
    const round = instants.slice(start, start + among).filter((instant) => instant % unit === 0);
    return round.length >= least ? round : [];
  });
}
