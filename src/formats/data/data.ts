import {
  findNodeAtLocation,
  type Node,
  type ParseErrorCode,
  parseTree,
  printParseErrorCode,
  visit,
} from 'jsonc-parser';
import { isMap, isNode, isScalar, parseDocument } from 'yaml';
import { messageOf } from '../../errors.js';
import {
  MAX_JSON_ITEMS,
  MAX_NESTING,
  MAX_YAML_ANCHORS_AND_ALIASES,
  MAX_YAML_CHARACTERS,
  MAX_YAML_ITEMS,
} from '../limits.js';
import { conflictLine, lineAt } from '../lines.js';

export type DataPath = readonly (string | number)[];

export interface Data {
  readonly value: unknown;
  /** The line of the value at a path, or of its nearest ancestor. Slow: call it for findings only. */
  lineOf(path: DataPath): number;
}

export interface SyntaxProblem {
  readonly problem: string;
  readonly line: number;
}

const TOO_DEEP: SyntaxProblem = {
  problem: `it nests deeper than the limit of ${MAX_NESTING} levels`,
  line: 1,
};

// The library's search for repeated keys is quadratic, so only files of a usual size get it.
const MAX_CHARACTERS_FOR_KEY_CHECK = 32 * 1024;

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** JSON or YAML, told apart by content: agents write YAML into `.json` files too. */
export function parseData(text: string): Data | SyntaxProblem {
  return /^\s*[{[]/.test(text) ? parseJson(text) : parseYaml(text);
}

export function parseJson(text: string): Data | SyntaxProblem {
  if (holdsMore(text, MAX_JSON_ITEMS, /[,[{]/))
    return { problem: `it is past the limit of ${MAX_JSON_ITEMS} items for JSON`, line: 1 };
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    return conflictIn(text) ?? jsonProblem(text, error);
  }
  if (nestsDeeperThan(MAX_NESTING, value)) return TOO_DEEP;
  let tree: Node | undefined;
  const offsetOf = (path: DataPath): number | undefined => {
    tree ??= parseTree(text);
    return tree && findNodeAtLocation(tree, [...path])?.offset;
  };
  return { value, lineOf: (path) => nearestLine(text, path, offsetOf) };
}

export function parseYaml(text: string): Data | SyntaxProblem {
  const limit = yamlLimitPassedBy(text);
  if (limit !== undefined) return { problem: `it is past the limit of ${limit} for YAML`, line: 1 };
  if (opensTooMany(text)) return TOO_DEEP;
  try {
    const uniqueKeys = text.length <= MAX_CHARACTERS_FOR_KEY_CHECK;
    const document = parseDocument(text, { prettyErrors: false, uniqueKeys, logLevel: 'error' });
    const [error] = document.errors;
    if (error?.code === 'RESOURCE_EXHAUSTION') return TOO_DEEP;
    if (error) {
      return (
        conflictIn(text) ?? {
          problem: `invalid YAML: ${error.message}`,
          line: lineAt(text, error.pos[0]),
        }
      );
    }
    const offsetOf = (path: DataPath): number | undefined => {
      const parent: unknown = document.getIn(path.slice(0, -1), true);
      const node: unknown = isMap(parent)
        ? parent.items.find(({ key }) => isScalar(key) && String(key.value) === path.at(-1))?.key
        : document.getIn(path, true);
      return isNode(node) ? node.range?.[0] : undefined;
    };
    // The library bounds how far aliases expand, and throws past that.
    const value: unknown = document.toJS();
    if (nestsDeeperThan(MAX_NESTING, value)) return TOO_DEEP;
    return { value, lineOf: (path) => nearestLine(text, path, offsetOf) };
  } catch (error) {
    return { problem: `invalid YAML: ${messageOf(error)}`, line: 1 };
  }
}

/** The library takes some 2 kB for each item, and looks through all anchors for each alias. */
function yamlLimitPassedBy(text: string): string | undefined {
  if (text.length > MAX_YAML_CHARACTERS) return `${MAX_YAML_CHARACTERS / 1024 ** 2} MiB`;
  if (holdsMore(text, MAX_YAML_ITEMS, /[,[{]|[-:?](?=\s)/)) return `${MAX_YAML_ITEMS} items`;
  return holdsMore(text, MAX_YAML_ANCHORS_AND_ALIASES, /[\s,[{][&*][^\s*]/)
    ? `${MAX_YAML_ANCHORS_AND_ALIASES} anchors and aliases`
    : undefined;
}

function holdsMore(text: string, most: number, sign: RegExp): boolean {
  return text.length > most && text.split(sign, most + 2).length > most + 1;
}

function nestsDeeperThan(levels: number, value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return levels === 0 || Object.values(value).some((child) => nestsDeeperThan(levels - 1, child));
}

// A cheap look before a recursive parser meets the text. Brackets in strings count, hence the margin.
function opensTooMany(text: string): boolean {
  let open = 0;
  for (const [bracket] of text.matchAll(/[[\]{}]/g)) {
    open = bracket === '[' || bracket === '{' ? open + 1 : Math.max(0, open - 1);
    if (open > MAX_NESTING * 10) return true;
  }
  return false;
}

function conflictIn(text: string): SyntaxProblem | undefined {
  const line = conflictLine(text);
  return line === undefined ? undefined : { problem: 'an unresolved merge conflict', line };
}

function nearestLine(
  text: string,
  path: DataPath,
  offsetOf: (path: DataPath) => number | undefined,
): number {
  for (let length = path.length; length > 0; length--) {
    const offset = offsetOf(path.slice(0, length));
    if (offset !== undefined) return lineAt(text, offset);
  }
  return 1;
}

// JSON.parse words its errors differently in each Node release, and often gives no position.
function jsonProblem(text: string, thrown: unknown): SyntaxProblem {
  if (opensTooMany(text)) return TOO_DEEP;
  let first: { code: ParseErrorCode; offset: number; end: number } | undefined;
  const onError = (code: ParseErrorCode, offset: number, length: number): void => {
    first ??= { code, offset, end: offset + length };
  };
  visit(text, { onError }, { disallowComments: true });
  if (!first) return { problem: `invalid JSON: ${messageOf(thrown)}`, line: 1 };
  const name = printParseErrorCode(first.code)
    .replace(/\B[A-Z]/g, ' $&')
    .toLowerCase();
  const cutOff =
    first.end >= text.trimEnd().length &&
    name !== 'end of file expected' &&
    !/^[}\]]$/.test(text.slice(first.offset, first.end));
  return {
    problem: `invalid JSON: ${cutOff ? 'the file is cut off' : name}`,
    line: lineAt(text, first.offset),
  };
}
