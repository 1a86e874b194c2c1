import MarkdownIt, { type Env, type Token } from 'markdown-it';
import { LimitExceeded, MAX_MARKDOWN_TOKENS, MAX_NESTING } from '../limits.js';

/** The tokens that a document has taken so far. Its limit holds for all its parts together. */
export type Spent = Record<'tokens', number>;

const TAB_WIDTH = 4;

export function spend(spent: Spent, tokens: number): void {
  if ((spent.tokens += tokens) > MAX_MARKDOWN_TOKENS)
    throw new LimitExceeded('it has more paragraphs, list items and table cells than the limit');
}

// Block rules alone are twice as fast, and the checks read inline markup as written.
const parser = new MarkdownIt({ html: true, maxNesting: Infinity });
parser.core.ruler.enableOnly(['normalize', 'block']);

parser.block.State = class extends parser.block.State {
  // The library finds the lines one character at a time, which is half of all its work.
  constructor(source: string, ...rest: [md: typeof parser, env: Env, tokens: Token[]]) {
    super('', ...rest);
    this.src = source;
    [this.bMarks, this.eMarks, this.tShift, this.sCount, this.bsCount] = [[], [], [], [], []];
    for (let start = 0; start < source.length;) {
      const end = source.indexOf('\n', start);
      this.addLine(start, end === -1 ? source.length : end);
      start = end === -1 ? source.length : end + 1;
    }
    this.lineMax = this.bMarks.length;
    this.addLine(source.length, source.length);
  }

  addLine(start: number, end: number): void {
    const indent = this.skipSpaces(start) - start;
    let column = 0;
    for (let at = start; at < start + indent; at++)
      column += this.src[at] === '\t' ? TAB_WIDTH - (column % TAB_WIDTH) : 1;
    this.bMarks.push(start);
    this.eMarks.push(end);
    this.tShift.push(indent);
    this.sCount.push(column);
    this.bsCount.push(0);
  }

  // Past its own nesting limit the library drops content without a word, so ours comes first.
  override push(type: string, tag: string, nesting: -1 | 0 | 1): Token {
    if (this.level > MAX_NESTING)
      throw new LimitExceeded(`it nests deeper than the limit of ${MAX_NESTING} levels`);
    spend(this.env as Spent, 1);
    if (nesting < 0) this.level--;
    // The library's own Token is slow to construct, and its block rules only set fields.
    const fields: Partial<Token> = {
      type,
      tag,
      nesting,
      level: this.level,
      map: null,
      content: '',
      markup: '',
      info: '',
    };
    if (nesting > 0) this.level++;
    this.tokens.push(fields as Token);
    return fields as Token;
  }
};

/** markdown-it's block tokens. Inline markup stays as it was written. */
export function blockTokensOf(text: string, spent: Spent): Token[] {
  return parser.parse(text, spent);
}
