import type { LogEvent } from './execution-log.js';

/** The phases that a step runs through, in order. */
export type Cycle = readonly string[];

const STANDARD_CYCLE: Cycle = ['PREPARE', 'RED_ACCEPTANCE', 'RED_UNIT', 'GREEN', 'COMMIT'];
const THREE_PHASE_CYCLE: Cycle = ['RED', 'GREEN', 'COMMIT'];
const LEAN_CYCLE: Cycle = ['RED_UNIT', 'GREEN'];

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
export function isSettled({ outcome, data }: LogEvent): boolean {
  if (outcome !== 'skipped') return outcome === 'passed';
  const reason = skipReasonIn(data);
  return reason === 'NOT_APPLICABLE' || reason === 'APPROVED_SKIP';
}

/** Older cycles split GREEN in two, as GREEN_UNIT and GREEN_ACCEPTANCE. */
export function isGreen({ phase }: LogEvent): boolean {
  return phase.startsWith('GREEN');
}

/** The cycle that a whole log follows, where no rigor says. */
export function cycleOfLog(events: readonly LogEvent[]): Cycle {
  const phases = new Set(events.map(({ phase }) => phase));
  if (phases.has('RED_UNIT') && [...phases].every((phase) => LEAN_CYCLE.includes(phase)))
    return LEAN_CYCLE;
  return phases.has('RED') && !phases.has('RED_UNIT') ? THREE_PHASE_CYCLE : STANDARD_CYCLE;
}

/** The cycle that one step's events show. A log can mix cycles, so the usual one may not be it. */
export function cycleOfStep(events: readonly LogEvent[], usual: Cycle): Cycle {
  const has = (name: string): boolean => events.some(({ phase }) => phase === name);
  if (has('RED')) return usual.includes('RED') ? usual : THREE_PHASE_CYCLE;
  if (has('RED_UNIT') && !has('PREPARE') && !has('RED_ACCEPTANCE'))
    return usual.includes('RED_UNIT') ? usual : STANDARD_CYCLE;
  const showsStandard = has('RED_ACCEPTANCE') && !usual.includes('RED_ACCEPTANCE');
  return showsStandard ? STANDARD_CYCLE : usual;
}
