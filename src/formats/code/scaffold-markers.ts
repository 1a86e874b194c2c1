import { leavesOpen, togglesDocstring } from './source-lines.js';

export interface Marker {
  readonly line: number;
  /** The marker's line, which often names its feature, slice or step. */
  readonly text: string;
}

/** Every marker holds this word. */
export const MARKER_WORD = 'SCAFFOLD';

const MAX_LINE_LENGTH = 500;
const COMMENT_START = String.raw`(?:\/\/[/!]?|\/\*[*!]?|\*|#{1,2}|--|;{1,2}|%|<!--|\(\*|\{\/\*)`;
const MODIFIERS = String.raw`(?:(?:export|pub(?:\([a-z]{1,9}\))?|public|private|internal|protected|fileprivate|const|let|var|val|static|final|readonly|constexpr|inline|bool|boolean|Boolean) {1,4}){0,6}`;
const NAME = String.raw`(?:(?:module\.)?exports\.|[$@])?(?:__SCAFFOLD_\w{0,60}|_{0,2}(?:IS_)?SCAFFOLD)`;
const TYPE = String.raw`(?: {0,4}: {0,4}[\w[\]]{1,20}| bool)?`;

const ASSIGNMENT = new RegExp(`^${MODIFIERS}${NAME}${TYPE} {0,8}:?= {0,8}(?:true|True|TRUE)\\b`);
const FLAG_COMMENT = new RegExp(`^${COMMENT_START}[ \\t]{0,8}SCAFFOLD ?: {0,4}(?:true|True)\\b`);
const TOKEN_COMMENT = new RegExp(`^${COMMENT_START}[ \\t]{0,8}__SCAFFOLD__(?!\\w)(.*)`);
const AFTER_CODE = /[;{}),:] {1,40}(?:\/\/|#) ?(?:SCAFFOLD: ?true\b|__SCAFFOLD__$)/;
const ENDS_COMMENT = /(?:[\u2013\u2014.]| --?) SCAFFOLD: true\.?$/;
const IS_COMMENT = new RegExp(`^${COMMENT_START}`);
// What follows the token when a sentence is about it, or when it is switched off.
const SPOKEN_OF =
  /^(?:[`'",)]| {0,4}[:=] {0,4}false\b| (?:markers?|sentinels?|flags?|is|was|were|has|removed|constants?)\b)/i;

/** The lines that mark code as a scaffold. A line that merely mentions the marker is none. */
export function markersIn(text: string, path: string): Marker[] {
  if (!text.includes(MARKER_WORD)) return [];
  const markers: Marker[] = [];
  const hasDocstrings = path.endsWith('.py');
  let inDocstring = false;
  text.split('\n').forEach((written, index) => {
    if (!inDocstring && written.includes(MARKER_WORD)) {
      const line = written.trim().slice(0, MAX_LINE_LENGTH);
      if (isMarker(line)) markers.push({ line: index + 1, text: line });
    }
    if (hasDocstrings && togglesDocstring(written)) inDocstring = !inDocstring;
  });
  return markers;
}

export function markerLines(text: string, path = ''): number[] {
  return markersIn(text, path).map(({ line }) => line);
}

function isMarker(line: string): boolean {
  if (ASSIGNMENT.test(line) || FLAG_COMMENT.test(line)) return true;
  const afterToken = TOKEN_COMMENT.exec(line)?.[1];
  if (afterToken !== undefined) return !SPOKEN_OF.test(afterToken);
  if (IS_COMMENT.test(line)) return ENDS_COMMENT.test(line);
  const at = line.search(AFTER_CODE);
  return at !== -1 && !leavesOpen(line.slice(0, at), ['"', "'", '`']);
}
