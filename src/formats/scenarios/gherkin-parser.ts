import { AstBuilder, Errors, GherkinClassicTokenMatcher, Parser } from '@cucumber/gherkin';
import { type GherkinDocument, IdGenerator } from '@cucumber/messages';
import { messageOf } from '../../errors.js';

export interface Rejection {
  readonly line: number;
  /** In the parser's words. */
  readonly message: string;
}

const POSITION = /^\((\d+):-?\d+\): /;
const BLANK_OR_COMMENT = /^\s*(?:$|#(?!\s*language))/;

/** Puts each line's own number back on its token. */
class RenumberingBuilder extends AstBuilder {
  constructor(private readonly lineOf: (parsed: number) => number) {
    super(IdGenerator.incrementing());
  }

  override build(token: Parameters<AstBuilder['build']>[0]): void {
    token.location.line = this.lineOf(token.location.line);
    super.build(token);
  }
}

/** Runs Cucumber's parser. `firstLine` is the number that the text's first line has in its file. */
export function parseStrictly(
  text: string,
  language: string,
  firstLine: number,
): GherkinDocument | Rejection {
  // Blank lines and comments are much of a file and cost as much as a step. A doc string needs them.
  const keepsAll = text.includes('"""') || text.includes('```');
  const kept: string[] = [];
  const numbers: number[] = [];
  const lines = text.split('\n');
  lines.forEach((line, index) => {
    if (!keepsAll && BLANK_OR_COMMENT.test(line)) return;
    kept.push(line);
    numbers.push(Math.max(1, index + firstLine));
  });
  const lineOf = (parsed: number): number => numbers[parsed - 1] ?? lines.length;
  const parser = new Parser(
    new RenumberingBuilder(lineOf),
    new GherkinClassicTokenMatcher(language),
  );
  parser.stopAtFirstError = true;
  try {
    return parser.parse(kept.join('\n'));
  } catch (error) {
    const [position = '', parsed = '1'] = POSITION.exec(messageOf(error)) ?? [];
    // The builder's own errors are about tokens that it has renumbered.
    const isRenumbered = error instanceof Errors.AstBuilderException;
    return {
      line: isRenumbered ? Number(parsed) : lineOf(Number(parsed)),
      message: messageOf(error).slice(position.length),
    };
  }
}
