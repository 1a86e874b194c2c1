import { renderJson } from './json.js';

const ITEMS_IN_PIECE = 250;
const [OPENING, CLOSING] = ['{\n  "list": [', '\n  ]\n}\n'];

/** The same text as `renderJson`, in pieces, so that a huge list is never one string. */
export function* jsonPieces(report: object): Generator<string> {
  const members = Object.entries(report).filter(([, value]) => value !== undefined);
  for (const [index, [key, value]] of members.entries()) {
    yield index === 0 ? '{' : ',';
    if (Array.isArray(value) && value.length > ITEMS_IN_PIECE) yield* listPieces(key, value);
    else yield renderJson({ [key]: value as unknown }).slice('{'.length, -'\n}\n'.length);
  }
  yield '\n}\n';
}

function* listPieces(key: string, items: readonly unknown[]): Generator<string> {
  for (let start = 0; start < items.length; start += ITEMS_IN_PIECE) {
    yield start === 0 ? `\n  "${key}": [` : ',';
    const list = items.slice(start, start + ITEMS_IN_PIECE);
    yield renderJson({ list }).slice(OPENING.length, -CLOSING.length);
  }
  yield '\n  ]';
}
