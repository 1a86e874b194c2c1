import { groupBy, memoize } from '../../collections.js';
import { spellingOf, splitTests, type TestBody, tokensOf } from '../../formats/code/test-bodies.js';
import { titleKey, titleKeysByEnd } from '../../formats/code/titles.js';
import { baseName } from '../../formats/path-names.js';
import type { Project } from '../project.js';
import type { ClassifiedTest } from '../results/classified-test.js';
import { isAcceptanceGherkin } from '../scenarios/acceptance.js';
import { declaredTests, fullTitleOf, mayDeclareTests } from './declared-tests.js';

/** A test where it is written. In a file that a change leaves alone, base and head share the object. */
export interface TestSource extends TestBody {
  readonly path: string;
}

export interface SourceFile {
  readonly tests: readonly TestSource[];
  readonly rest: readonly string[];
}

interface TitleIndex {
  readonly byKey: ReadonlyMap<string, readonly TestSource[]>;
  /** Titles that the runner fills in, with the fixed pieces of each. */
  readonly templates: readonly { source: TestSource; pieces: readonly string[] }[];
}

const NO_TESTS: SourceFile = { tests: [], rest: [] };
const PLACEHOLDER = /%[sdifjop#]|\$\{[^{}]{0,200}\}|\$[\w.]{1,80}|<[^<>]{1,80}>/;
const FEWEST_FIXED_LETTERS = 4;

export function parseSourceFile(text: string, path: string): SourceFile {
  const { tests, rest } = splitTests(text, path, declaredTests(text, path));
  // In Python, a later function replaces an earlier one of its name.
  const live = path.endsWith('.py')
    ? new Map(tests.map((test) => [fullTitleOf(test), test])).values()
    : tests;
  return { tests: [...live].map((test) => ({ ...test, path })), rest };
}

export function sourceFileAt(project: Project, path: string): SourceFile {
  const isArchived = path.endsWith('.feature') && !isAcceptanceGherkin(path, project);
  if (!mayDeclareTests(path) || isArchived || project.snapshot.peek(path) === undefined)
    return NO_TESTS;
  return project.parse(path, parseSourceFile) ?? NO_TESTS;
}

/** A test's code without its title. */
export const bodyTokensOf = memoize(({ lines, title }: TestSource): readonly string[] =>
  tokensOf(
    lines
      .join('\n')
      .replace(/\\(?=["'`])/g, '')
      .replace(title, ''),
  ),
);

export function bodyOf(source: TestSource): string {
  return bodyTokensOf(source).join(' ');
}

/** The lines of a test below its title, each as `spellingOf` writes it. */
export function statementsOf({ lines, title }: TestSource): string[] {
  const below = lines.slice(lines.findIndex((line) => line.includes(title)) + 1);
  return below.filter((line) => /\w/.test(line)).map(spellingOf);
}

/** Where a reported test is written. There are several places when nothing tells namesakes apart. */
export function sourcesOf(project: Project, test: ClassifiedTest): readonly TestSource[] {
  return locatorOf(project)(test);
}

const locatorOf = memoize((project: Project) =>
  memoize((test: ClassifiedTest): readonly TestSource[] => {
    if (test.group) return [];
    const indexes =
      test.file === undefined
        ? [allTestsIn(project)]
        : [indexOfFile(sourceFileAt(project, test.file)), scenariosIn(project)];
    return narrowed(titled(test.name, indexes), test.name);
  }),
);

/** The title that ends latest in the name decides, since groups come first and parameters last. */
function titled(name: string, indexes: readonly TitleIndex[]): readonly TestSource[] {
  const [atEnd = [], ...earlier] = titleKeysByEnd(name);
  const letters = titleKey(name);
  const literal = (keys: readonly string[]): readonly TestSource[] | undefined =>
    keys.flatMap((key) => indexes.map(({ byKey }) => byKey.get(key))).find(Boolean);
  const filledIn = (): TestSource[] | undefined => {
    const fitting = indexes
      .flatMap(({ templates }) => templates)
      .filter(({ pieces }) => holdsInOrder(letters, pieces));
    const byLength = groupBy(fitting, ({ pieces }) => pieces.join('').length);
    return byLength.get(Math.max(...byLength.keys()))?.map(({ source }) => source);
  };
  return literal(atEnd) ?? filledIn() ?? earlier.map(literal).find(Boolean) ?? [];
}

function narrowed(found: readonly TestSource[], name: string): readonly TestSource[] {
  if (found.length < 2) return found;
  const letters = titleKey(name);
  const lettersNamed = (parts: readonly string[]): number =>
    parts.map(titleKey).reduce((sum, key) => sum + (letters.includes(key) ? key.length : -1), 0);
  const merits: ((source: TestSource) => number)[] = [
    ({ groups }) => lettersNamed(groups),
    ({ path }) => lettersNamed([baseName(path).replace(/\.\w+$/, '')]),
    // A copy among the documents is not the one that runs.
    ({ path }) => Number(!path.startsWith('docs/')),
  ];
  return merits.reduce((sources, merit) => {
    const byMerit = groupBy(sources, merit);
    return byMerit.get(Math.max(...byMerit.keys())) ?? sources;
  }, found);
}

export function holdsInOrder(text: string, pieces: readonly string[]): boolean {
  let from = 0;
  return pieces.every((piece) => {
    const at = text.indexOf(piece, from);
    from = at + piece.length;
    return at !== -1;
  });
}

/** The fixed pieces of a title with placeholders; undefined for any other, or one that is all but empty. */
export function templateOf(title: string): string[] | undefined {
  const pieces = title.split(PLACEHOLDER).map(titleKey);
  return pieces.length > 1 && pieces.join('').length >= FEWEST_FIXED_LETTERS ? pieces : undefined;
}

function indexOf(sources: readonly TestSource[]): TitleIndex {
  return {
    byKey: groupBy(sources, ({ title }) => titleKey(title)),
    templates: sources.flatMap((source) => {
      const pieces = templateOf(source.title);
      return pieces ? { source, pieces } : [];
    }),
  };
}

function indexOfPaths(project: Project, paths: readonly string[]): TitleIndex {
  project.snapshot.preload(paths);
  return indexOf(paths.flatMap((path) => sourceFileAt(project, path).tests));
}

const indexOfFile = memoize(({ tests }: SourceFile) => indexOf(tests));

const scenariosIn = memoize((project: Project) =>
  indexOfPaths(
    project,
    project.snapshot.paths.filter((path) => path.endsWith('.feature')),
  ),
);

const allTestsIn = memoize((project: Project) =>
  indexOfPaths(project, project.snapshot.paths.filter(mayDeclareTests)),
);
