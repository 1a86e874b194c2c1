import { LimitExceeded } from '../limits.js';
import { eventOn, type Json } from './json/json-values.js';
import { limitJson, MAX_TEXT_CHARACTERS, MAX_TEXT_LINES } from './report-limits.js';
import { BadReport } from './test-case.js';
import { withoutColour, withPlainLineEnds } from './text/colour.js';

const MAY_OPEN_JSON = /^\s*(?:[{[]|$)/;

/** A report that is not XML. Joining its pieces doubles its memory, so that waits until it is needed. */
export class ReportText {
  private readonly pieces: string[] = [];

  /** The chunks have their line ends as they were saved. */
  constructor(chunks: Iterable<string>) {
    let size = 0;
    let followsReturn = false;
    for (const chunk of chunks) {
      if (chunk === '') continue;
      const isRestOfEnd = followsReturn && chunk.startsWith('\n');
      this.pieces.push(withPlainLineEnds(isRestOfEnd ? chunk.slice(1) : chunk));
      followsReturn = chunk.endsWith('\r');
      size += this.pieces.at(-1)?.length ?? 0;
      if (size > MAX_TEXT_CHARACTERS) {
        throw new BadReport('is larger than 128 MB, which only XML may be');
      }
    }
  }

  isBlank(): boolean {
    return this.pieces.every((piece) => piece.trim() === '');
  }

  /** False only where the first piece of several shows plain text, or a stream of events. */
  mayBeOneValue(): boolean {
    const [first = '', second] = this.pieces;
    if (second === undefined) return true;
    const [opening = '', next = ''] = first.split('\n', 2);
    return MAY_OPEN_JSON.test(first) && !(eventOn(opening) && next.trim() !== '');
  }

  whole(): string {
    const text = this.pieces.join('');
    this.pieces.splice(0, Infinity, text);
    return text;
  }

  /** The lines that are JSON objects, and the others without their colours. */
  eventsAndLines(): { events: Json[]; lines: string[] } {
    const all = this.lines();
    limitJson(all.filter((line) => line.startsWith('{')));
    const [events, lines]: [Json[], string[]] = [[], []];
    for (const line of all) {
      const event = eventOn(line);
      if (event) events.push(event);
      else lines.push(withoutColour(line));
    }
    return { events, lines };
  }

  private lines(): string[] {
    const lines: string[] = [];
    for (const piece of this.pieces) {
      const unfinished = lines.pop() ?? '';
      piece.split('\n', MAX_TEXT_LINES + 1).forEach((line, index) => {
        lines.push(index === 0 ? unfinished + line : line);
      });
      if (lines.length > MAX_TEXT_LINES) {
        throw new LimitExceeded(`it has over ${MAX_TEXT_LINES} lines`);
      }
    }
    return lines;
  }
}
