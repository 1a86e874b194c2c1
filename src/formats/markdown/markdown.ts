import { blockTokensOf, type Spent } from './tokens.js';

export interface Heading {
  readonly level: number;
  readonly text: string;
  readonly line: number;
}

export interface Block {
  /** An `item` is the first paragraph of a list item; a `row` is a table's body row. */
  readonly kind: 'heading' | 'paragraph' | 'item' | 'row' | 'code' | 'html';
  /** The source with its inline markup and line breaks. A row's cells are joined by " | ". */
  readonly text: string;
  readonly line: number;
  readonly endLine: number;
  /** The headings above, outermost first. A heading's own list ends with itself. */
  readonly headings: readonly Heading[];
  /** How many list items enclose the block. */
  readonly depth: number;
  readonly quoted: boolean;
  /** An item's bullet or the sign after its number; a fence's language. */
  readonly marker: string;
  /** For a row: its cells, and the table's header. Otherwise empty. */
  readonly cells: readonly string[];
  readonly columns: readonly string[];
}

/** Where a stretch of a document stands in the whole. */
export interface Position {
  readonly line: number;
  readonly headings: readonly Heading[];
  readonly spent: Spent;
}

export const NO_CELLS: readonly string[] = [];
/** Any white space but a single blank, which is not worth replacing. */
export const ODD_SPACE = /(?<!\s)\s{2,}|[^\S ]/g;
const MARKER_AND_BLANKS = /^[ \u00a0]{0,40}(?:[-+*]|\d{1,9}[.)]|#{1,6})[ \u00a0]/gm;

/** A document as a flat list of blocks, in order. */
export function parseMarkdown(source: string): readonly Block[] {
  return parseBlocks(bodyOf(source), { line: 1, headings: [], spent: { tokens: 0 } });
}

/** The blocks of a stretch of a document's body. */
export function parseBlocks(text: string, position: Position): Block[] {
  const blocks: Block[] = [];
  let { headings } = position;
  let [depth, quotes] = [0, 0];
  let bullet: string | undefined;
  let columns = NO_CELLS;
  let row: { cells: string[]; map: readonly number[] | null } | undefined;

  const add = (
    kind: Block['kind'],
    text: string,
    map: readonly number[] | null,
    marker = '',
  ): void => {
    const [start = 0, end = start + 1] = map ?? [];
    const cells = row?.cells ?? NO_CELLS;
    blocks.push({
      kind,
      text,
      line: position.line + start,
      endLine: position.line + end - 1,
      headings,
      depth,
      quoted: quotes > 0,
      marker,
      cells,
      columns: row ? columns : NO_CELLS,
    });
  };

  const tokens = blockTokensOf(text, position.spent);
  const inline = (index: number): string => tokens[index + 1]?.content ?? '';
  tokens.forEach((token, index) => {
    switch (token.type) {
      case 'heading_open': {
        const level = Number(token.tag.slice(1));
        const heading = { level, text: inline(index), line: position.line + (token.map?.[0] ?? 0) };
        if (quotes === 0) headings = nestedIn(headings, heading);
        add('heading', heading.text, token.map);
        break;
      }
      case 'paragraph_open':
        add(bullet === undefined ? 'paragraph' : 'item', inline(index), token.map, bullet);
        bullet = undefined;
        break;
      case 'list_item_open':
        depth++;
        bullet = token.markup;
        break;
      case 'list_item_close':
        depth--;
        bullet = undefined;
        break;
      case 'blockquote_open':
      case 'blockquote_close':
        quotes += token.nesting;
        break;
      case 'tr_open':
        row = { cells: [], map: token.map };
        break;
      case 'th_open':
      case 'td_open':
        row?.cells.push(inline(index));
        break;
      case 'tr_close':
        if (tokens[index + 1]?.type === 'thead_close') columns = row?.cells ?? NO_CELLS;
        else if (row) add('row', row.cells.join(' | '), row.map);
        row = undefined;
        break;
      case 'fence':
      case 'code_block':
        add('code', token.content, token.map, token.info.trim());
        break;
      case 'html_block':
        add('html', token.content, token.map);
        break;
    }
  });
  return blocks;
}

/** The headings that are in force after one more. */
export function nestedIn(headings: readonly Heading[], next: Heading): Heading[] {
  return [...headings.filter(({ level }) => level < next.level), next];
}

/** What the parser reads of a document. Line numbers stay as they were. */
export function bodyOf(source: string): string {
  return withPlainMarkers(withoutFrontMatter(source));
}

/** The YAML between a document's opening `---` lines, if it has any. */
export function frontMatterOf(source: string): string | undefined {
  return /^---[ \t]*\n(?=[\w"'-]+:|#)([\s\S]*?\n)---[ \t]*(?=\n|$)/.exec(source)?.[1];
}

// Left in place, front matter would parse as a heading.
function withoutFrontMatter(source: string): string {
  const matter = frontMatterOf(source);
  if (matter === undefined) return source;
  const end = source.indexOf('\n') + 1 + matter.length + '---'.length;
  return source.slice(0, end).replace(/[^\n]/g, '') + source.slice(end);
}

// Text pasted from a web page has no-break spaces, which would fold a list into one paragraph.
function withPlainMarkers(source: string): string {
  if (!source.includes('\u00a0')) return source;
  return source.replace(MARKER_AND_BLANKS, (start) => start.replaceAll('\u00a0', ' '));
}

/** Text without emphasis and code marks, on one line. */
export function plainText(markdown: string): string {
  return markdown.replace(/[*`]+/g, '').replace(ODD_SPACE, ' ').trim();
}
