import { type Data, type DataPath, isRecord } from './data.js';

export interface LogEvent {
  readonly step: string;
  readonly phase: string;
  readonly status: string;
  readonly data: string;
  readonly time: string;
  /** Where the event stands in the file, for `Data.lineOf`. */
  readonly at: DataPath;
}

export function logEvents(log: Data): LogEvent[] {
  const events: unknown = isRecord(log.value) ? log.value.events : undefined;
  if (!Array.isArray(events)) return [];
  return events.flatMap((event: unknown, index) => {
    const fields = isRecord(event) ? [event.sid, event.p, event.s, event.d, event.t] : [];
    const [step = '', phase = '', status = '', data = '', time = ''] = fields.map((field) =>
      typeof field === 'string' ? field : '',
    );
    return step && phase ? [{ step, phase, status, data, time, at: ['events', index] }] : [];
  });
}

export function hasPassed(event: LogEvent): boolean {
  return event.status === 'EXECUTED' && !/^FAIL/i.test(event.data);
}
