import { dialectOf, kindOfLine, type LineKind, tagsOnLine } from './gherkin-lines.js';

/** What the next line may belong to. Nothing under an unknown title, such as "Property:", counts. */
type Place = 'start' | 'header' | 'title' | 'step' | 'table' | 'after' | 'examples' | 'unknown';

const UNKNOWN_TITLE = /^\p{Lu}[\p{L} ]{0,30}:(?:\s|$)/u;
const MARKUP = /^(?:<\/?\w+>$|[<=>|-]{7})/;
const ESCAPE = /\\./g;

/**
 * Rewrites a file that Cucumber rejects into one that it accepts, line for line: wrapped steps are
 * joined, ragged tables evened out, and whatever has no place is blanked. One line is put before
 * the first, which holds the Feature keyword if the file lacks it.
 */
export function repairGherkin(text: string, language: string): string {
  return new Repair(text.split('\n'), language).run();
}

class Repair {
  private readonly output: string[];
  private place: Place = 'start';
  private firstLine = '';
  private inScenario = false;
  private mayHaveBackground = true;
  /** Tags wait here until a title takes them. */
  private tagLines: number[] = [];
  private lastStep = 0;
  private columns = 0;

  constructor(
    private readonly lines: readonly string[],
    private readonly language: string,
  ) {
    this.output = lines.map(() => '');
  }

  run(): string {
    let previous: LineKind = 'blank';
    for (let at = 0; at < this.lines.length; at++) {
      const line = this.trimmed(at);
      const kind = kindOfLine(line, this.language);
      if (kind === 'tags') this.tagLines.push(at);
      else if (kind === 'step') this.takeStep(at);
      else if (kind === 'row') this.takeRow(at, line);
      else if (kind === 'fence') at = this.takeDocString(at, line.slice(0, 3));
      else if (kind === 'other') this.takeOther(at, line, previous);
      else if (kind !== 'blank' && kind !== 'comment') this.takeTitle(at, kind);
      previous = kind;
    }
    return [this.firstLine, ...this.output].join('\n');
  }

  private takeTitle(at: number, kind: LineKind): void {
    const tagLines = this.tagLines;
    this.tagLines = [];
    if (this.place === 'start' && kind !== 'feature') {
      this.firstLine = `${dialectOf(this.language)?.feature[0] ?? ''}:`;
    }
    const fits =
      (kind !== 'feature' || this.place === 'start') &&
      (kind !== 'background' || this.mayHaveBackground) &&
      (kind !== 'examples' || this.inScenario);
    if (!fits) {
      this.enterUnknown();
      return;
    }
    for (const line of kind === 'background' ? [] : tagLines) {
      this.output[line] = tagsOnLine(this.trimmed(line)).join(' ');
    }
    this.output[at] = this.trimmed(at);
    this.inScenario = kind === 'scenario' || kind === 'examples';
    this.mayHaveBackground = kind === 'feature' || kind === 'rule';
    this.place = this.mayHaveBackground ? 'header' : kind === 'examples' ? 'examples' : 'title';
    this.columns = 0;
  }

  private takeStep(at: number): void {
    if (!['title', 'step', 'table', 'after'].includes(this.place)) return;
    this.output[at] = this.trimmed(at);
    this.tagLines = [];
    this.place = 'step';
    this.lastStep = at;
    this.columns = 0;
  }

  private takeRow(at: number, line: string): void {
    if (this.place === 'step') this.place = 'table';
    if (this.place !== 'table' && this.place !== 'examples') return;
    this.tagLines = [];
    const row = line.endsWith('|') ? line : `${line} |`;
    const bars = Array.from(row.replace(ESCAPE, '..').matchAll(/\|/g), ({ index }) => index);
    this.columns ||= bars.length;
    const kept = row.slice(0, (bars[this.columns - 1] ?? row.length) + 1);
    const missing = Math.max(0, this.columns - bars.length);
    // Padding is dropped where it would outgrow the row, so that the text cannot swell.
    if (missing <= 8 * row.length) this.output[at] = kept + '|'.repeat(missing);
  }

  /** Returns the index of its last line. A doc string that never closes hides nothing. */
  private takeDocString(at: number, fence: string): number {
    if (this.place !== 'step') return at;
    this.tagLines = [];
    let end = at + 1;
    while (end < this.lines.length && !this.trimmed(end).startsWith(fence)) end++;
    this.place = 'after';
    if (end === this.lines.length) return at;
    for (let line = at; line <= end; line++) this.output[line] = this.lines[line] ?? '';
    return end;
  }

  private takeOther(at: number, line: string, previous: LineKind): void {
    if (this.place === 'start' || this.place === 'header') {
      if (UNKNOWN_TITLE.test(line)) this.tagLines = [];
      return;
    }
    const isTitle = UNKNOWN_TITLE.test(line) && this.indent(at) <= this.indent(this.lastStep);
    const follows = this.place === 'step' && (previous === 'step' || previous === 'other');
    if (follows && !isTitle && !MARKUP.test(line)) {
      this.output[this.lastStep] = `${this.output[this.lastStep] ?? ''} ${line}`;
    } else if (isTitle && (this.tagLines.length > 0 || this.opensBlock(at))) {
      this.enterUnknown();
    } else if (this.place === 'step') this.place = 'after';
  }

  private opensBlock(at: number): boolean {
    return this.place !== 'title' && this.indent(at) < this.indent(this.lastStep);
  }

  private enterUnknown(): void {
    this.place = 'unknown';
    this.inScenario = false;
    this.tagLines = [];
  }

  private trimmed(at: number): string {
    return this.lines[at]?.trim() ?? '';
  }

  private indent(at: number): number {
    return this.lines[at]?.search(/\S/) ?? 0;
  }
}
