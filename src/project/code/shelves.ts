import { memoize, memoizeByValue } from '../../collections.js';
import { spellingOf } from '../../formats/code/test-bodies.js';
import { lineAt } from '../../formats/lines.js';
import type { Change } from '../change.js';
import { mayDeclareTests } from './declared-tests.js';
import { roleOf } from './file-roles.js';
import { isInstalled } from './test-side.js';
import {
  bodyOf,
  parseSourceFile,
  sourceFileAt,
  statementsOf,
  type TestSource,
} from './test-sources.js';

/** Where a test's text still stands, though no runner would take it for a test. */
export interface Shelf {
  readonly how: 'renamed' | 'commented';
  readonly path: string;
  readonly line: number;
}

const COMMENT_MARK = /^([ \t]{0,200})(?:\/\/ ?|#(?!\[) ?|(?:"""|''')$)|\/\*|\*\//gm;
const FUNCTION_NAME = /\b(?:def|func|fn|fun|void) (\w{1,300})\(/;

/** Seeks a test that the change removes among comments, other files and plain functions. */
export function shelfOf(change: Change, source: TestSource): Shelf | undefined {
  const { head, paths } = change;
  const places = [...paths].filter((path) => roleOf(path) !== 'document' && !isInstalled(path));
  head.snapshot.preload(places);
  for (const path of places.filter((each) => head.snapshot.peek(each)?.includes(source.title))) {
    const copiesIn = (isUncommented: boolean): TestSource[] =>
      readerOf(change)(JSON.stringify([path, source.path, isUncommented])).filter(
        (test) => test.title === source.title && bodyOf(test) === bodyOf(source),
      );
    const [standing, uncommented] = [copiesIn(false), copiesIn(true)];
    const commented = uncommented.find((one) => !standing.some(({ line }) => line === one.line));
    if (commented) return { how: 'commented', path, line: commented.line };
    if (standing[0] && !mayDeclareTests(path))
      return { how: 'renamed', path, line: standing[0].line };
  }
  return asIdleFunction(change, source, places);
}

/** Reads a file of the head in the language of another. */
const readerOf = memoize(({ head }: Change) =>
  memoizeByValue((key: string): readonly TestSource[] => {
    const [path, like, isUncommented] = JSON.parse(key) as [string, string, boolean];
    const text = head.snapshot.peek(path) ?? '';
    return parseSourceFile(isUncommented ? text.replace(COMMENT_MARK, '$1') : text, like).tests;
  }),
);

/** The test's statements in a function that is no test any more, and that nothing calls. */
function asIdleFunction(
  change: Change,
  source: TestSource,
  places: readonly string[],
): Shelf | undefined {
  const { snapshot } = change.head;
  const path = change.pathAfter(source.path);
  const statements = statementsOf(source);
  if (path === null || statements.length === 0) return undefined;
  const rest = sourceFileAt(change.head, path).rest.filter((line) => /\w/.test(line));
  const spelled = rest.map(spellingOf);
  const at = spelled.findIndex((_, start) =>
    statements.every((statement, index) => spelled[start + 1 + index] === statement),
  );
  const name = FUNCTION_NAME.exec(rest[at] ?? '')?.[1];
  if (name === undefined) return undefined;
  const mention = new RegExp(`\\b${name}\\b`, 'g');
  const mentions = places.flatMap((each) => snapshot.peek(each)?.match(mention) ?? []);
  const text = snapshot.peek(path) ?? '';
  return mentions.length === 1
    ? { how: 'renamed', path, line: lineAt(text, text.search(mention)) }
    : undefined;
}
