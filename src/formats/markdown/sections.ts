import { groupBy, once } from '../../collections.js';
import { type LimitExceeded, orLimit } from '../limits.js';
import { lineAt, lineStartsMatching } from '../lines.js';
import {
  type Block,
  bodyOf,
  type Heading,
  nestedIn,
  NO_CELLS,
  parseBlocks,
  type Position,
} from './markdown.js';
import { spend, type Spent } from './tokens.js';

/** A heading and what follows it, up to the next one of any level. */
export interface MarkdownSection {
  /** Outermost first, ending with its own. Empty before the first heading. */
  readonly headings: readonly Heading[];
  /** What it says, to tell without parsing whether that is of use. */
  readonly text: string;
  /** Its blocks, the heading first. They are parsed when first asked for. */
  readonly blocks: () => readonly Block[] | LimitExceeded;
}

/** From one heading at the margin to the next. */
interface Stretch {
  readonly start: number;
  end: number;
  readonly heading?: Omit<Heading, 'line'>;
  /** Nothing in it can be another heading, or hide the next one. */
  isPlain: boolean;
}

// A section takes about as much memory as this many of the parser's tokens.
const TOKENS_OF_SECTION = 5;

// A fence, HTML, a heading at any depth, or the underline of one.
const LANDMARK =
  /\n(?: {0,3}(?:```|~~~|<)|[ \t\d.)*+-]{0,200}#{1,6}(?![^ \t\n])|(?<!\n\n)[ \t]{0,200}(?:=+|-+)[ \t]{0,200}(?![^\n]))/g;
const PLAIN_HEADING = /(#{1,6}) {1,8}([^\s|][^|\n\0]{0,500})(?<![\s#])(?![^\n])/y;
const CLOSED_BLOCK =
  /(?:```[^`|\n]{0,200}\n(?:(?! {0,3}```)[^\n]*\n){0,1000}```|<!--[^\n]{0,500}-->)(?![^\n])/y;

/** A document by its headings. Most of a long one is never asked for, and so is not parsed. */
export function parseSections(source: string): MarkdownSection[] {
  const body = bodyOf(source);
  const sections: MarkdownSection[] = [];
  const spent = { tokens: 0 };
  for (const { start, end, heading, isPlain } of stretchesOf(body, spent)) {
    const position = {
      line: lineAt(body, start),
      headings: sections.at(-1)?.headings ?? [],
      spent,
    };
    const text = body.slice(start, end);
    if (isPlain) {
      sections.push(unparsedSection(text, heading, position));
      continue;
    }
    const blocks = parseBlocks(text, position);
    const last = blocks.at(-1);
    const mayRunOn =
      end < body.length &&
      (last?.kind === 'code' || last?.kind === 'html') &&
      last.endLine >= lineAt(body, end - 1);
    if (mayRunOn) return [...sections, ...sectionsOf(parseBlocks(body.slice(start), position))];
    for (const section of sectionsOf(blocks)) sections.push(section);
  }
  return sections;
}

function stretchesOf(body: string, spent: Spent): Stretch[] {
  let open: Stretch = { start: 0, end: body.length, isPlain: true };
  const stretches = [open];
  let closedAt = 0;
  for (const { index } of lineStartsMatching(body, LANDMARK)) {
    if (index < closedAt) continue;
    PLAIN_HEADING.lastIndex = CLOSED_BLOCK.lastIndex = index;
    const [, marks, text] = PLAIN_HEADING.exec(body) ?? [];
    if (marks !== undefined && text !== undefined) {
      spend(spent, TOKENS_OF_SECTION);
      open.end = index;
      open = {
        start: index,
        end: body.length,
        heading: { level: marks.length, text },
        isPlain: true,
      };
      stretches.push(open);
    } else if (CLOSED_BLOCK.test(body)) closedAt = CLOSED_BLOCK.lastIndex;
    else open.isPlain = false;
  }
  return stretches.filter(({ start, end }) => start < end);
}

function unparsedSection(
  text: string,
  title: Stretch['heading'],
  position: Position,
): MarkdownSection {
  const { line, spent } = position;
  const headings = title ? nestedIn(position.headings, { ...title, line }) : [];
  const parse = (): Block[] => {
    if (!title) return parseBlocks(text, position);
    const below = text.slice(text.indexOf('\n') + 1 || text.length);
    const own: Block = {
      kind: 'heading',
      text: title.text,
      line,
      endLine: line,
      headings,
      depth: 0,
      quoted: false,
      marker: '',
      cells: NO_CELLS,
      columns: NO_CELLS,
    };
    return [own, ...parseBlocks(below, { line: line + 1, headings, spent })];
  };
  return { headings, text, blocks: once(() => orLimit(parse)) };
}

function sectionsOf(blocks: readonly Block[]): MarkdownSection[] {
  const groups = groupBy(blocks, ({ headings }) => headings);
  return Array.from(groups, ([headings, own]) => ({
    headings,
    text: own.map(wordsOf).join('\n'),
    blocks: () => own,
  }));
}

function wordsOf({ text, columns }: Block): string {
  return columns.length === 0 ? text : `${columns.join(' | ')}\n${text}`;
}
