import { applyEdits, type JSONPath, modify } from 'jsonc-parser';
import { isSeq, parseDocument } from 'yaml';
import { isRecord, parseData, type SyntaxProblem } from '../data/data.js';

/** An event as the method's own tool writes it, in its order of keys. */
export interface WrittenEvent {
  readonly sid: string;
  readonly p: string;
  readonly s: string;
  readonly d: string;
  readonly t: string;
  readonly tu?: number;
  readonly tk?: number;
}

const SCHEMA_VERSION = '3.0';
const IS_JSON = /^\s*[{[]/;
const NOT_ASCII = /[\u0080-\uffff]/g;

export function emptyLog(featureId: string): string {
  const log = { schema_version: SCHEMA_VERSION, feature_id: featureId, events: [] };
  return JSON.stringify(log, null, 2);
}

/** Edits the text rather than print it anew, so that all else in the log stays as it is. */
export function withEvent(text: string, event: WrittenEvent): string | SyntaxProblem {
  const data = parseData(text);
  if ('problem' in data) return data;
  const { value } = data;
  if (Array.isArray(value) && IS_JSON.test(text)) return editJson(text, [-1], event);
  if (!isRecord(value)) return { problem: 'it holds no map with a list of events', line: 1 };
  const hasList = Array.isArray(value.events);
  if (!hasList && value.events !== undefined && value.events !== null)
    return { problem: '"events" is not a list', line: data.lineOf(['events']) };
  if (!IS_JSON.test(text)) return withYamlEvent(text, event);
  const appended = hasList
    ? editJson(text, ['events', -1], event)
    : editJson(text, ['events'], [event]);
  return editJson(appended, ['schema_version'], SCHEMA_VERSION);
}

// The method's tools read the log in the machine's own encoding, so only ASCII is safe.
function editJson(text: string, path: JSONPath, value: unknown): string {
  const formattingOptions = { insertSpaces: true, tabSize: 2, eol: '\n' };
  return applyEdits(text, modify(text, path, value, { formattingOptions })).replace(
    NOT_ASCII,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

function withYamlEvent(text: string, event: WrittenEvent): string {
  const document = parseDocument(text);
  const events = document.get('events');
  if (isSeq(events)) events.add(document.createNode(event));
  else document.set('events', [event]);
  return document.toString({ lineWidth: 0 });
}
