import { posix } from 'node:path';
import { type Data, parseData, type SyntaxProblem } from '../data/data.js';
import { type LogEvent, logEvents } from './execution-log.js';
import { type RoadmapStep, roadmapSteps } from './roadmap.js';

export interface DataFile {
  readonly path: string;
  readonly data: Data | SyntaxProblem;
  /** False for a file that parses, but in which no steps or events can be found. */
  readonly isKnownShape: boolean;
}

export interface RoadmapFile extends DataFile {
  readonly steps: readonly RoadmapStep[];
}

export interface LogFile extends DataFile {
  readonly events: readonly LogEntry[];
}

/** An event that knows its file. */
export interface LogEntry extends LogEvent {
  readonly path: string;
  readonly source: Data;
}

export interface DeliveryFileName {
  readonly kind: 'roadmap' | 'log';
  /** Its folder and what its name adds, such as "-slice-02". A roadmap and its log share this. */
  readonly pair: string;
}

export const LOG_NAME = 'execution-log.json';

const FILE_NAME = /^(.{0,80}?[-_.])?(roadmap|execution[-_]log)([-_.].{0,80})?\.(?:jsonl?|ya?ml)$/i;
const ABOUT_THE_FILE = /review|schema|template|validation|backup|\bbak\b/i;

export function deliveryFileName(path: string): DeliveryFileName | undefined {
  if (path.endsWith('.md')) return undefined;
  const folder = path.slice(0, path.lastIndexOf('/') + 1);
  const [, prefix = '', kind, suffix = ''] = FILE_NAME.exec(path.slice(folder.length)) ?? [];
  if (kind === undefined || prefix.startsWith('.') || ABOUT_THE_FILE.test(prefix + suffix))
    return undefined;
  return {
    kind: kind.toLowerCase() === 'roadmap' ? 'roadmap' : 'log',
    pair: folder + prefix.slice(0, -1) + suffix.slice(1),
  };
}

/** Where the log of a roadmap belongs. */
export function logPathFor(roadmapPath: string): string {
  const folder = posix.dirname(roadmapPath).replace(/\/design$/, '/deliver');
  const { name } = posix.parse(roadmapPath);
  return `${folder}/${name.replace(/roadmap/i, 'execution-log')}.json`;
}

export function parseRoadmapFile(text: string, path: string): RoadmapFile {
  const data = parseCollection(text, path);
  const steps = 'value' in data ? roadmapSteps(data) : [];
  return { path, data, steps, isKnownShape: steps.length > 0 };
}

export function parseLogFile(text: string, path: string): LogFile {
  const data = parseCollection(text, path);
  if (!('value' in data)) return { path, data, events: [], isKnownShape: false };
  const events = logEvents(data);
  return {
    path,
    data,
    events: (events ?? []).map((event) => ({ ...event, path, source: data })),
    isKnownShape: events !== undefined,
  };
}

function parseCollection(text: string, path: string): Data | SyntaxProblem {
  const data = parseData(path.endsWith('.jsonl') ? linesAsList(text) : text);
  // Any stray text is valid YAML, so a ruined JSON file would otherwise pass for a string.
  if (!('value' in data) || (typeof data.value === 'object' && data.value !== null)) return data;
  const problem = text.trim() === '' ? 'the file is empty' : 'it holds no JSON or YAML structure';
  return { problem, line: 1 };
}

/** JSON Lines as one list, with each record still on its own line. */
function linesAsList(text: string): string {
  const lines = text.trimEnd().split('\n');
  const isOpen = (line: string, index: number): boolean =>
    line.trim() !== '' && index < lines.length - 1;
  return `[${lines.map((line, index) => (isOpen(line, index) ? `${line},` : line)).join('\n')}]`;
}
