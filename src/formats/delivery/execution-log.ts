import { type Data, type DataPath, isRecord } from '../data/data.js';
import { type Member, membersOf, textAt } from '../data/loose-data.js';
import { skipReasonIn, WHOLE_STEP } from './cycles.js';
import { tidyStepId } from './step-ids.js';

/** `pending` is a phase that was only begun, or whose status is none that we know. */
export type Outcome = 'passed' | 'failed' | 'skipped' | 'pending';

export interface LogEvent {
  readonly step: string;
  /** In capitals, with "_" between words. Empty for a dated note of no step, such as a review gate. */
  readonly phase: string;
  readonly status: string;
  readonly outcome: Outcome;
  readonly data: string;
  readonly time: string;
  /** Milliseconds since the epoch; NaN if `time` is none. A time with no zone is read as UTC. */
  readonly instant: number;
  /** Written as one string of fields between pipes, the older form. */
  readonly isPiped?: true;
  /** Where the event stands in the file, for `Data.lineOf`. */
  readonly at: DataPath;
}

// The tools append to `events`, so what it holds is the latest.
const LIST_KEYS = ['steps', 'phase_execution_log', 'execution_log', 'log', 'entries', 'events'];
const STEP_KEYS = ['sid', 'step_id', 'stepId', 'step', 'id'];
const PHASE_KEYS = ['p', 'phase', 'phase_name'];
const STATUS_KEYS = ['s', 'status'];
const DATA_KEYS = ['d', 'data', 'outcome', 'result', 'reason', 'blocked_by', 'notes', 'note'];
const TIME_KEYS = ['t', 'timestamp', 'ts', 'time', 'at', 'completed_at', 'ended_at'];
const NOTE_KEYS = ['gate', 'event', 'type', 'name'];
const MAX_DEPTH = 4;

const RAN = /^(?:EXECUTED|COMPLETED?|DONE|PASS(?:ED)?|OK|SUCCESS)$/;
const FAILURE =
  /^(?:\W{0,4}|BACKFILL |\{\s{0,9}"\w{1,12}":\s?")(?:FAIL(?:ED|URE)?(?![\w-])|[Ff]ail(?:ed|ure)?(?! ?[\w-]))/;
const SAYS_SKIPPED = /^\W{0,4}(?:(?:SKIP(?:PED)?|N\/A)(?![\w-])|[Ss]kip(?:ped)?(?! ?[\w-]))/;
const THEN_PASSED = /(?:->|\u2192|\bthen|\bnow) ?PASS/;
const ISO_TIME = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d{1,9})?)?) ?(.{0,6}))?$/;
const ZONE = /^(?:Z|[+-]\d\d:?\d\d|)$/;

/** The events of a log; undefined if it holds something else. */
export function logEvents({ value }: Data): LogEvent[] | undefined {
  const events = eventsUnder(value, []);
  // A step's phases say more than a summary of it.
  const phased = new Set(events?.flatMap(({ step, phase }) => (phase === WHOLE_STEP ? [] : step)));
  return events?.filter(({ step, phase }) => phase !== WHOLE_STEP || !phased.has(step));
}

function eventsUnder(holder: unknown, at: DataPath): LogEvent[] | undefined {
  if (Array.isArray(holder) || at.at(-1) === 'steps') {
    const members = membersOf(holder, at);
    const events = members.flatMap(eventsIn);
    return events.some(({ phase }) => phase !== '') || members.length === 0 ? events : undefined;
  }
  if (!isRecord(holder) || at.length > MAX_DEPTH) return undefined;
  const lists = LIST_KEYS.filter((key) => key in holder).map((key) =>
    eventsUnder(holder[key] ?? [], [...at, key]),
  );
  return lists.some(Boolean) ? lists.flatMap((events) => events ?? []) : undefined;
}

/** One event, or a step that holds its own phases or only a status. */
function eventsIn({ value, key, at }: Member): LogEvent[] {
  const record =
    typeof value === 'string' ? (splitPipes(value) ?? (key && { status: value })) : value;
  if (!isRecord(record)) return [];
  const step = textAt(record, STEP_KEYS) || key;
  const phase = textAt(record, PHASE_KEYS);
  if (!step) {
    const isDated = textAt(record, TIME_KEYS) !== '';
    return isDated ? [toEvent(phase || textAt(record, NOTE_KEYS), '', record, at)] : [];
  }
  if (phase !== '') {
    const event = toEvent(step, phase, record, at);
    return [typeof value === 'string' ? { ...event, isPiped: true } : event];
  }
  const phases = membersOf(record.phases, [...at, 'phases']).flatMap((member) => {
    const fields = isRecord(member.value) ? member.value : { status: member.value };
    const name = textAt(fields, [...PHASE_KEYS, 'name']) || member.key;
    return name ? [toEvent(step, name, fields, member.at)] : [];
  });
  const status = textAt(record, [...STATUS_KEYS, 'outcome', 'result']);
  const isSummary = phases.length === 0 && status !== '' && !('gate' in record);
  return isSummary ? [toEvent(step, WHOLE_STEP, { ...record, status }, at)] : phases;
}

// The data may hold pipes of its own, so the time is taken from the end.
function splitPipes(text: string): Record<string, unknown> | undefined {
  const [sid, p, s, ...rest] = text.split('|');
  if (s === undefined) return undefined;
  const timeAt = rest.findLastIndex((field) => ISO_TIME.test(field.trim()));
  const d = (timeAt === -1 ? rest : rest.slice(0, timeAt)).join('|');
  return { sid, p, s, d, t: rest[timeAt] };
}

function toEvent(
  step: string,
  phase: string,
  fields: Record<string, unknown>,
  at: DataPath,
): LogEvent {
  const detail = fields.d ?? fields.data;
  const data = textAt(isRecord(detail) ? detail : fields, DATA_KEYS);
  const status = textAt(fields, STATUS_KEYS).toUpperCase();
  const time = textAt(fields, TIME_KEYS);
  return {
    step: tidyStepId(step),
    phase: phaseName(phase),
    status,
    outcome: outcomeOf(phaseName(phase), status, data),
    data,
    time,
    instant: instantOf(time),
    at,
  };
}

export function phaseName(written: string): string {
  return written.toUpperCase().replace(/[ -]/g, '_');
}

function outcomeOf(phase: string, status: string, data: string): Outcome {
  if (status.startsWith('SKIP')) return 'skipped';
  if (FAILURE.test(status)) return 'failed';
  if (!RAN.test(status) && (status !== '' || data === '')) return 'pending';
  // In another phase, such words are mostly about a test's skip marker.
  if (phase === 'COMMIT' && (SAYS_SKIPPED.test(data) || skipReasonIn(data))) return 'skipped';
  return FAILURE.test(data) && !THEN_PASSED.test(data) ? 'failed' : 'passed';
}

function instantOf(time: string): number {
  const [, day, clock = '00:00', written = ''] = ISO_TIME.exec(time) ?? [];
  const zone = written === 'UTC' ? 'Z' : written;
  return day !== undefined && ZONE.test(zone) ? Date.parse(`${day}T${clock}${zone || 'Z'}`) : NaN;
}

export function hasZone({ time }: LogEvent): boolean {
  return Boolean(ISO_TIME.exec(time)?.[3]);
}

/** What an event asserts, apart from its free text. Equal facts are one event. */
export function factOf({ step, phase, outcome, instant, time }: LogEvent): string {
  return `${step}\n${phase}\n${outcome}\n${Number.isNaN(instant) ? time : instant}`;
}
