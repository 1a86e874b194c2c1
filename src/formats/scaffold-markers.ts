const ASSIGNMENT =
  /^\s*(?:(?:export|pub|const|let|var|static)\s+)*__SCAFFOLD__\s*(?::[^=]{1,20})?=\s*true\b/i;
const COMMENT = /^\s*(?:\/\/[/!]?|#)\s*SCAFFOLD:\s*true\b/;

/** The lines that mark a file as a scaffold. A line that merely mentions the marker is none. */
export function markerLines(text: string): number[] {
  return text
    .split('\n')
    .flatMap((line, index) => (ASSIGNMENT.test(line) || COMMENT.test(line) ? [index + 1] : []));
}
