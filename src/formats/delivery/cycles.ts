import type { LogEvent } from './execution-log.js';

/** The phases that a step runs through, in order. */
export type Cycle = readonly string[];

const THREE_PHASE_CYCLE: Cycle = ['RED', 'GREEN', 'COMMIT'];
export const LEAN_CYCLE: Cycle = ['RED', 'GREEN'];
const FIVE_PHASE_CYCLE: Cycle = ['PREPARE', 'RED_ACCEPTANCE', 'RED_UNIT', 'GREEN', 'COMMIT'];
const OLD_LEAN_CYCLE: Cycle = ['RED_UNIT', 'GREEN'];

/** Stands for the phase of an entry that gives only the status of a whole step. */
export const WHOLE_STEP = 'STEP';

/** The phases of every cycle, the older seven-phase one included. */
export const KNOWN_PHASES: readonly string[] = [
  'PREPARE',
  'RED',
  'RED_ACCEPTANCE',
  'RED_UNIT',
  'GREEN',
  'REVIEW',
  'REFACTOR_CONTINUOUS',
  'COMMIT',
];

export const SKIP_REASONS = [
  'NOT_APPLICABLE',
  'BLOCKED_BY_DEPENDENCY',
  'APPROVED_SKIP',
  'CHECKPOINT_PENDING',
  'DEFERRED',
] as const;

export function skipReasonIn(data: string): (typeof SKIP_REASONS)[number] | undefined {
  return SKIP_REASONS.find((reason) => data.startsWith(reason));
}

/** Whether a phase needs no more work: it passed, or was skipped for good. */
export function isSettled({ outcome, status, data }: LogEvent): boolean {
  if (outcome !== 'skipped') return outcome === 'passed';
  const reason = skipReasonIn(data);
  // The phase is logged as run, and its data says that there was nothing to do.
  if (reason === undefined) return !status.startsWith('SKIP');
  return reason === 'NOT_APPLICABLE' || reason === 'APPROVED_SKIP';
}

/** Older cycles split GREEN in two, as GREEN_UNIT and GREEN_ACCEPTANCE. */
export function isGreen({ phase }: LogEvent): boolean {
  return phase.startsWith('GREEN');
}

/** Whether a phase is one of those that RED replaced. */
export function isOldPhase(phase: string): boolean {
  return FIVE_PHASE_CYCLE.includes(phase) && !THREE_PHASE_CYCLE.includes(phase);
}

export function keepsTo(cycle: Cycle, events: readonly LogEvent[]): boolean {
  return events.every(({ phase }) => cycle.includes(phase));
}

/** The cycle that a log followed last, where no rigor says. */
export function cycleOfLog(events: readonly LogEvent[]): Cycle {
  const latest = events.findLast(({ phase }) => phase === 'RED' || isOldPhase(phase));
  if (!latest || latest.phase === 'RED') return THREE_PHASE_CYCLE;
  return keepsTo(OLD_LEAN_CYCLE, events) ? OLD_LEAN_CYCLE : FIVE_PHASE_CYCLE;
}

/** The cycle that one step's events show. A log can mix cycles, so the usual one may not be it. */
export function cycleOfStep(events: readonly LogEvent[], usual: Cycle): Cycle {
  const has = (name: string): boolean => events.some(({ phase }) => phase === name);
  const isLean = !usual.includes('COMMIT');
  if (has('RED')) {
    if (usual.includes('RED')) return usual;
    return isLean ? LEAN_CYCLE : THREE_PHASE_CYCLE;
  }
  if (has('RED_UNIT') && !has('PREPARE') && !has('RED_ACCEPTANCE')) {
    if (usual.includes('RED_UNIT')) return usual;
    return isLean ? OLD_LEAN_CYCLE : FIVE_PHASE_CYCLE;
  }
  const showsFive = has('RED_ACCEPTANCE')
    ? !usual.includes('RED_ACCEPTANCE')
    : has('PREPARE') && usual.includes('RED') && !usual.includes('PREPARE');
  return showsFive ? FIVE_PHASE_CYCLE : usual;
}
