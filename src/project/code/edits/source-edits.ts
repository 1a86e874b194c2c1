import { memoize } from '../../../collections.js';
import { spellingOf } from '../../../formats/code/test-bodies.js';
import { titleKey, wordsOf } from '../../../formats/code/titles.js';
import { Pairing } from '../../../pairing.js';
import type { Change } from '../../change.js';
import type { Project } from '../../project.js';
import { fullTitleOf, mayDeclareTests } from '../declared-tests.js';
import {
  bodyOf,
  bodyTokensOf,
  sourceFileAt,
  statementsOf,
  type TestSource,
} from '../test-sources.js';

const ALIKE_BODIES = 0.75;
const ALIKE_TITLES = 0.6;
const MOST_COMPARISONS = 250_000;
const LITERAL = /"[^"]{0,400}"|\b\d+\b/g;

export const sourceEditsOf = memoize((change: Change) => new SourceEdits(change));

/** What became of each test that is written in a file of the change. */
export class SourceEdits {
  private readonly pairing: Pairing<TestSource>;

  constructor(private readonly change: Change) {
    const paths = [...change.paths].filter(mayDeclareTests);
    const testsIn = (project: Project): TestSource[] => {
      project.snapshot.preload(paths);
      return paths.flatMap((path) => sourceFileAt(project, path).tests);
    };
    const pairing = new Pairing(testsIn(change.base), testsIn(change.head));
    const home = ({ path }: TestSource): string => change.pathAfter(path) ?? path;
    const title = (source: TestSource): string => titleKey(source.title).replace(/^test/, '');
    const keys: ((source: TestSource) => readonly string[])[] = [
      (source) => [home(source), fullTitleOf(source), bodyOf(source)],
      (source) => [title(source), bodyOf(source)],
      (source) => [home(source), fullTitleOf(source)],
      (source) => [home(source), bodyOf(source)],
      (source) => [home(source), title(source)],
      (source) => [bodyOf(source)],
      (source) => [title(source)],
    ];
    for (const key of keys) pairing.pairBy((source) => key(source).join('\0'));
    pairAlike(pairing);
    this.pairing = pairing;
  }

  /** A test of the base, in the head. Undefined if the change deletes it. */
  after(source: TestSource): TestSource | undefined {
    return this.change.paths.has(source.path) ? this.pairing.newOf(source) : source;
  }

  /** A test of the head, in the base. Undefined if the change adds it. */
  before(source: TestSource): TestSource | undefined {
    return this.change.paths.has(source.path) ? this.pairing.oldOf(source) : source;
  }

  /** Whether the change adds a test of the head, or takes its skip marker off. */
  brings(source: TestSource): boolean {
    return this.before(source)?.skipped ?? true;
  }

  /** The tests that ran in the base and have another text now. */
  get rewritten(): [TestSource, TestSource][] {
    return this.pairing.pairs.filter(([old, now]) => !old.skipped && bodyOf(old) !== bodyOf(now));
  }

  /** The tests that ran in the base, and that the head skips or lacks. */
  get dropped(): TestSource[] {
    const skipped = this.pairing.pairs.flatMap(([old, now]) => (now.skipped ? old : []));
    const deleted = this.pairing.unpairedOld.filter((source) => !this.isSplitUp(source));
    return [...skipped, ...deleted].filter((source) => !source.skipped);
  }

  /** Whether every statement of a deleted test lives on in tests that the change writes. */
  isSplitUp(source: TestSource): boolean {
    const statements = statementsOf(source);
    const written = writtenLinesOf(this.pairing);
    return statements.length > 0 && statements.every((line) => written.has(line));
  }
}

const writtenLinesOf = memoize((pairing: Pairing<TestSource>): ReadonlySet<string> => {
  const rewritten = pairing.pairs.flatMap(([old, now]) => (bodyOf(old) === bodyOf(now) ? [] : now));
  const running = [...pairing.unpairedNew, ...rewritten].filter(({ skipped }) => !skipped);
  return new Set(running.flatMap(({ lines }) => lines.map(spellingOf)));
});

/**
 * Pairs tests that were both renamed and edited. Short tests all look alike, so their titles must
 * agree in most words too, or else their strings and numbers must be the same.
 */
function pairAlike(pairing: Pairing<TestSource>): void {
  const { unpairedOld, unpairedNew } = pairing;
  if (unpairedOld.length * unpairedNew.length > MOST_COMPARISONS) return;
  const candidates = unpairedOld.flatMap((old) =>
    unpairedNew.flatMap((now) => {
      const [one, other] = [traitsOf(old), traitsOf(now)];
      const [body, title] = [overlap(one.tokens, other.tokens), overlap(one.words, other.words)];
      const hasSameValues = one.literals !== '' && one.literals === other.literals;
      const isAlike = body >= ALIKE_BODIES && (title >= ALIKE_TITLES || hasSameValues);
      return isAlike ? { old, now, score: body + title } : [];
    }),
  );
  for (const { old, now } of candidates.sort((left, right) => right.score - left.score))
    pairing.pair(old, now);
}

const traitsOf = memoize((source: TestSource) => ({
  tokens: new Set(bodyTokensOf(source)),
  words: new Set(wordsOf(source.title).filter((word) => word !== 'test')),
  literals: (bodyOf(source).match(LITERAL) ?? []).filter((text) => text !== '" "').join(' '),
}));

function overlap(left: ReadonlySet<string>, right: ReadonlySet<string>): number {
  return (2 * [...left].filter((item) => right.has(item)).length) / (left.size + right.size);
}
