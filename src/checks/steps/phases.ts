import {
  isGreen,
  KNOWN_PHASES,
  SKIP_REASONS,
  skipReasonIn,
  WHOLE_STEP,
} from '../../formats/delivery/cycles.js';
import type { LogEntry } from '../../formats/delivery/delivery-files.js';
import { isLabel } from '../../formats/delivery/step-ids.js';
import { stepsById } from '../../project/commits/step-commits.js';
import {
  closingEventOf,
  commitEventOf,
  cycleOf,
  type LoggedStep,
  rigorOf,
} from '../../project/delivery/delivery.js';
import { passesNow } from '../../project/results/step-results.js';
import { excerpt } from '../../wording.js';
import type { Context, Rule } from '../rule.js';
import { citeEvent, loggedSteps, placeOfEvent } from './places.js';

/** A label such as "refactor" runs no cycle. */
function stepsWithCycle({ features }: Context): LoggedStep[] {
  return loggedSteps(features).filter(
    ({ delivery, id }) => !isLabel(id) || stepsById(delivery).has(id),
  );
}

function lastOfEachPhase(events: readonly LogEntry[]): LogEntry[] {
  return [...new Map(events.map((event) => [event.phase, event])).values()];
}

export const commitWithoutGreen: Rule = {
  id: 'steps/commit-without-green',
  summary: 'A step is logged as committed, but its GREEN failed or was never logged.',
  why: 'By its own record, the step was committed without passing tests.',
  fix: 'Make the tests pass and give the gate their results, which settle it. Or reopen the step by appending a COMMIT that failed.',
  levels: { recommended: 'error', strict: 'error' },
  *run(context) {
    for (const { delivery, feature, id, events } of stepsWithCycle(context)) {
      const commit = commitEventOf(delivery, id);
      if (!commit || !cycleOf(delivery, id).includes('GREEN')) continue;
      const isPastGreen = (until: number): boolean => {
        const last = events.slice(0, until).findLast(isGreen);
        return last?.outcome === 'passed' || last?.outcome === 'skipped';
      };
      // A GREEN logged late repairs the record, and one that fails later reopens the step.
      if (isPastGreen(events.length) || isPastGreen(events.indexOf(commit))) continue;
      const green = events.findLast(isGreen);
      const isHomeMade = green
        ? green.outcome === 'pending'
        : events.some(({ phase }) => !KNOWN_PHASES.includes(phase));
      const isExtra = delivery.steps.length > 0 && !stepsById(delivery).has(id);
      const hasFailed = green?.outcome === 'failed';
      const isPassing = passesNow(context.evidence.tests, delivery, id);
      const advice = isPassing
        ? 'Its tests pass now, so only the log is behind.'
        : 'Make the tests pass and give the gate their results with test-command, or reopen the step by appending a COMMIT that failed.';
      yield {
        subject: id,
        ...placeOfEvent(feature, commit),
        related: green ? [citeEvent(green)] : [],
        message: `Step ${id} is logged as committed, but ${hasFailed ? 'its last GREEN failed' : 'no GREEN passed'}. ${advice}`,
        byDefault: hasFailed ? undefined : 'warning',
        atMost: isPassing ? 'notice' : isHomeMade || (!green && isExtra) ? 'warning' : undefined,
      };
    }
  },
};

export const missingPhase: Rule = {
  id: 'steps/missing-phase',
  summary: 'A step is done, but a phase of its cycle is not in the log.',
  why: 'With no RED on record, nothing shows that the test could ever fail.',
  fix: 'Append the phase if it ran, or append it as SKIPPED with the reason.',
  levels: { recommended: 'notice', strict: 'error' },
  *run(context) {
    const hasRigor = rigorOf(context.project).cycle !== null;
    for (const { delivery, feature, id, events } of stepsWithCycle(context)) {
      const closing = closingEventOf(delivery, id);
      if (closing?.outcome !== 'passed') continue;
      const logged = new Set(events.map(({ phase }) => phase));
      // A lean cycle may be set in a file that is not committed, and still log its commits.
      const mayBeLean = logged.has('RED_UNIT') && !logged.has('RED_ACCEPTANCE');
      if (!hasRigor && mayBeLean && !logged.has('PREPARE')) continue;
      const missing = cycleOf(delivery, id).filter(
        (phase) => phase !== 'GREEN' && !logged.has(phase),
      );
      if (missing.length === 0) continue;
      yield {
        subject: id,
        ...placeOfEvent(feature, closing),
        message: `Step ${id} is done, but the log has no ${missing.join(' or ')} for it. Append each phase that ran, and each other as SKIPPED with the reason.`,
      };
    }
  },
};

export const phaseOrder: Rule = {
  id: 'steps/phase-order',
  summary: 'A step logs a phase before one that should precede it.',
  why: 'A test that is written after the code has never been seen to fail. Agents often log in a batch, so this is off unless strict.',
  fix: 'Log each phase as it ends. To repair a step, run its cycle again and append that.',
  levels: { recommended: 'off', strict: 'error' },
  *run(context) {
    for (const { delivery, feature, id, events } of stepsWithCycle(context)) {
      const closing = closingEventOf(delivery, id);
      if (!closing) continue;
      // What follows the closing event fills in a forgotten phase.
      const run = events.slice(0, events.indexOf(closing));
      let from = 0;
      for (const phase of cycleOf(delivery, id)) {
        const first = run.find((event) => event.phase === phase);
        if (!first) continue;
        const next = run.findIndex((event, index) => index >= from && event.phase === phase);
        if (next === -1) {
          yield {
            subject: id,
            ...placeOfEvent(feature, first),
            message: `Step ${id} logs ${phase} before ${run[from]?.phase ?? ''}. Run the cycle again in order, and append it.`,
          };
          break;
        }
        from = next;
      }
    }
  },
};

export const skipReason: Rule = {
  id: 'steps/skip-reason',
  summary: 'A phase is skipped without one of the known reasons.',
  why: 'The reason tells a phase that did not apply from one that was dodged.',
  fix: `Append the phase again, with a reason that starts with one of ${SKIP_REASONS.join(', ')}.`,
  levels: { recommended: 'notice', strict: 'error' },
  *run({ features }) {
    for (const { feature, id, events } of loggedSteps(features)) {
      for (const event of lastOfEachPhase(events)) {
        if (event.outcome !== 'skipped' || skipReasonIn(event.data)) continue;
        const given = event.data === '' ? 'no reason' : `"${excerpt(event.data, 60)}"`;
        yield {
          subject: `${id} ${event.phase}`,
          ...placeOfEvent(feature, event),
          message: `Step ${id} skips ${event.phase} with ${given}. Append the phase again, with a reason that starts with one of ${SKIP_REASONS.join(', ')}.`,
        };
      }
    }
  },
};

export const invalidEvent: Rule = {
  id: 'steps/invalid-event',
  summary: 'An event has no real time, or a status that is neither EXECUTED nor SKIPPED.',
  why: "Such an event was written by hand, and the method's own tools do not count it.",
  fix: 'Append the phase again with "wavegate log".',
  levels: { recommended: 'notice', strict: 'error' },
  *run({ features }) {
    for (const { feature, id, events } of loggedSteps(features)) {
      const event = lastOfEachPhase(events).find(
        ({ phase, status, instant }) =>
          phase !== WHOLE_STEP && (Number.isNaN(instant) || !/^(?:EXECUTED|SKIPPED)$/.test(status)),
      );
      if (!event) continue;
      const fault = Number.isNaN(event.instant)
        ? `the time "${excerpt(event.time, 40)}"`
        : `the status "${excerpt(event.status, 40)}"`;
      yield {
        subject: id,
        ...placeOfEvent(feature, event),
        message: `${event.phase} of step ${id} has ${fault}. Append the phase again with "wavegate log".`,
      };
    }
  },
};
