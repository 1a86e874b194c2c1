import { isRecord } from '../../data/data.js';

// Runners change their JSON between versions, so a value of an unexpected shape reads as empty.

export type Json = Record<string, unknown>;

export function recordOf(value: unknown): Json {
  return isRecord(value) ? value : {};
}

export function recordsOf(value: unknown): Json[] {
  return Array.isArray(value) ? value.filter(isRecord) : [];
}

export function stringOf(value: unknown): string {
  return typeof value === 'string' ? value : '';
}

export function stringsOf(value: unknown): string[] {
  return [value].flat().filter((item) => typeof item === 'string');
}

export function lineNumberOf(value: unknown): number | undefined {
  const line = Number(value);
  return Number.isInteger(line) && line > 0 ? line : undefined;
}

/** Undefined for text that is not JSON. */
export function tryJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** The object on a line of a stream of events, which may be mixed with plain text. */
export function eventOn(line: string): Json | undefined {
  const value = line.startsWith('{') ? tryJson(line) : undefined;
  return isRecord(value) ? value : undefined;
}
