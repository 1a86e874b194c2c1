const KEPT_CHARACTERS = 64 * 1024 ** 2;
const LONGEST_LINE = 1024 ** 2;
const COMMAND_START = /^([^\S\n\r\u2028\u2029]*:)(?=:)|(##)(?=\[)/gm;

export type Stream = 'stdout' | 'stderr';

/** Keeps a command's output, up to a limit. Its two streams are joined only between lines. */
export class OutputLog {
  private readonly decoders = { stdout: new TextDecoder(), stderr: new TextDecoder() };
  private readonly unfinished = { stdout: '', stderr: '' };
  private stdout = '';
  private output = '';
  private truncated = false;

  /** Returns the bytes as text. */
  add(stream: Stream, bytes: Uint8Array): string {
    const text = this.decoders[stream].decode(bytes, { stream: true });
    this.truncated ||= this.output.length > KEPT_CHARACTERS;
    if (this.truncated) return text;
    if (stream === 'stdout') this.stdout += text;
    const isLong = this.unfinished[stream].length > LONGEST_LINE;
    const end = isLong ? text.length : text.lastIndexOf('\n') + 1;
    if (end > 0) {
      this.output += this.unfinished[stream] + text.slice(0, end);
      this.unfinished[stream] = '';
    }
    this.unfinished[stream] += text.slice(end);
    return text;
  }

  result(): { stdout: string; output: string; truncated: boolean } {
    const rest = [this.unfinished.stdout, this.unfinished.stderr].filter(Boolean).join('\n');
    return { stdout: this.stdout, output: this.output + rest, truncated: this.truncated };
  }
}

/** Passes text on with a space inside `::` and `##[`, which a CI runner would obey as commands. */
export function defused(echo: (text: string) => void): (text: string) => void {
  // As much of the current line as decides whether the next piece completes a command.
  let lineSoFar = '';
  return (text) => {
    const safe = (lineSoFar + text).replaceAll('\u0085', ' ').replace(COMMAND_START, '$1$2 ');
    echo(safe.slice(lineSoFar.length));
    const line = safe
      .slice(Math.max(safe.lastIndexOf('\n'), safe.lastIndexOf('\r')) + 1)
      .trimStart();
    lineSoFar = line.length > 3 ? `x${line.slice(-2)}` : line;
  };
}
