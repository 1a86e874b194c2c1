import {
  findNodeAtLocation,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from 'jsonc-parser';
import { isMap, isNode, isScalar, parseDocument } from 'yaml';
import { messageOf } from '../errors.js';
import { lineAt } from './lines.js';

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

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** JSON or YAML, told apart by content: agents write YAML into `.json` files too. */
export function parseData(text: string): Data | SyntaxProblem {
  return /^\s*[{[]/.test(text) ? parseJson(text) : parseYaml(text);
}

export function parseJson(text: string): Data | SyntaxProblem {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    return jsonProblem(text, error);
  }
  let tree: Node | undefined;
  const offsetOf = (path: DataPath): number | undefined => {
    tree ??= parseTree(text);
    return tree && findNodeAtLocation(tree, [...path])?.offset;
  };
  return { value, lineOf: (path) => nearestLine(text, path, offsetOf) };
}

export function parseYaml(text: string): Data | SyntaxProblem {
  try {
    const document = parseDocument(text, { prettyErrors: false });
    const [error] = document.errors;
    if (error) {
      return { problem: `invalid YAML: ${error.message}`, line: lineAt(text, error.pos[0]) };
    }
    const offsetOf = (path: DataPath): number | undefined => {
      const parent: unknown = document.getIn(path.slice(0, -1), true);
      const node: unknown = isMap(parent)
        ? parent.items.find(({ key }) => isScalar(key) && String(key.value) === path.at(-1))?.key
        : document.getIn(path, true);
      return isNode(node) ? node.range?.[0] : undefined;
    };
    return { value: document.toJS(), lineOf: (path) => nearestLine(text, path, offsetOf) };
  } catch (error) {
    return { problem: `invalid YAML: ${messageOf(error)}`, line: 1 };
  }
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
  const errors: ParseError[] = [];
  parseTree(text, errors, { disallowComments: true });
  const [first] = errors;
  if (!first) return { problem: `invalid JSON: ${messageOf(thrown)}`, line: 1 };
  const cutOff =
    first.offset + first.length >= text.trimEnd().length && !/[}\]]\s*$/.test(text.slice(-80));
  const cause = cutOff
    ? 'the file is cut off'
    : printParseErrorCode(first.error)
        .replace(/\B[A-Z]/g, ' $&')
        .toLowerCase();
  return { problem: `invalid JSON: ${cause}`, line: lineAt(text, first.offset) };
}
