// ESC is written as itself, as text by pytest and Surefire, or as U+FFFD by Go's XML encoder.
const COLOUR_CODE =
  // eslint-disable-next-line no-control-regex
  /(?:\u001b|\ufffd|&amp#27;|&?#x1B;?|\\u001b|\\e)(?:\[[\d;?]{0,40}[A-Za-z]|\(B)/g;

/** Text without colour codes, and with `\n` line ends. */
export function withoutColour(text: string): string {
  return withPlainLineEnds(text.replace(COLOUR_CODE, ''));
}

export function withPlainLineEnds(text: string): string {
  // `replace` would leave a chain of pieces, which takes many times the text's memory.
  return text.includes('\r') ? text.split(/\r\n?/).join('\n') : text;
}
