import { parseYaml } from '../../data/data.js';
import { type Json, recordOf } from '../json/json-values.js';

const WANTED =
  /^(?:failureType|location|exitCode|error|name|type|message|stack|at|code|operator|compare)$/;
const ENTRY = /^(\w{1,100}):(?: (.*))?$/;
const SIMPLE_STRING = /^'([^']*)'$|^([A-Za-z][\w-]{5,})$/;

/**
 * What a point's YAML block says of its failure. The YAML parser would take most of the time in a
 * large report, so it is given only the wanted values that are more than a plain string.
 */
export function diagnosticsIn(lines: readonly string[]): Json {
  const entries = entriesIn(lines);
  if (!entries) return parsed(lines) ?? { stack: lines.join('\n') };
  const facts: Json = {};
  for (const { key, value, rest } of entries.filter((entry) => WANTED.test(entry.key))) {
    const plain = plainString(value, rest);
    const own = plain === undefined ? parsed([`${key}: ${value}`, ...rest]) : { [key]: plain };
    if (!own) return { stack: lines.join('\n') };
    facts[key] = own[key];
  }
  return facts;
}

interface Entry {
  readonly key: string;
  readonly value: string;
  /** The lines below it, without the block's own indentation. */
  readonly rest: string[];
}

/** Undefined unless the block is a mapping with plain keys. */
function entriesIn(lines: readonly string[]): Entry[] | undefined {
  const indent = Math.max(lines[0]?.search(/\S/) ?? 0, 0);
  const entries: Entry[] = [];
  for (const whole of lines) {
    if (whole.slice(0, indent).trim() !== '') return undefined;
    const line = whole.slice(indent);
    const [, key, value = ''] = ENTRY.exec(line) ?? [];
    const last = entries.at(-1);
    if (key !== undefined) entries.push({ key, value, rest: [] });
    else if (last && /^(?: |- |$)/.test(line)) last.rest.push(line);
    else return undefined;
  }
  return entries;
}

/** A quoted string, a long word (so neither `true` nor `null`), or a literal block. */
function plainString(value: string, rest: readonly string[]): string | undefined {
  if (rest.length === 0) {
    const [, quoted, word] = SIMPLE_STRING.exec(value) ?? [];
    return quoted ?? word;
  }
  const indent = rest[0]?.search(/\S/) ?? -1;
  if (value !== '|-' || indent < 1) return undefined;
  return rest
    .map((line) => line.slice(indent))
    .join('\n')
    .trimEnd();
}

function parsed(lines: readonly string[]): Json | undefined {
  const data = parseYaml(lines.join('\n'));
  return 'value' in data ? recordOf(data.value) : undefined;
}
