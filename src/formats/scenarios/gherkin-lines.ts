import { type Dialect, dialects } from '@cucumber/gherkin';
import { memoize } from '../../collections.js';

export type LineKind =
  | 'blank'
  | 'comment'
  | 'tags'
  | 'row'
  | 'fence'
  | 'feature'
  | 'rule'
  | 'background'
  | 'scenario'
  | 'examples'
  | 'step'
  | 'other';

const LANGUAGE_HEADER = /^[ \t]*#[ \t]*language[ \t]*:[ \t]*([\w-]+)/m;
const TITLE = /^[ \t]*([^\s#@|:][^\n:]{0,39}):/gm;
const FIRST_TITLE = /^[ \t]*[^\s#@].*/m;
const TRAILING_COMMENT = /\s#/;

export function dialectOf(language: string): Dialect | undefined {
  return Object.hasOwn(dialects, language) ? dialects[language] : undefined;
}

/** The language that a file declares or, failing that, the one that its Feature line is in. */
export function languageOf(text: string): string {
  const declared = LANGUAGE_HEADER.exec(text)?.[1] ?? '';
  if (dialectOf(declared)) return declared;
  const titles = new Set(Array.from(text.matchAll(TITLE), ([, title]) => title));
  const fits = (language: string): boolean => {
    const { feature = [], scenario = [], scenarioOutline = [] } = dialectOf(language) ?? {};
    return [feature, [...scenario, ...scenarioOutline]].every((keywords) =>
      keywords.some((keyword) => titles.has(keyword)),
    );
  };
  return ['en', ...Object.keys(dialects)].find(fits) ?? 'en';
}

const openingsOf = memoize((dialect: Dialect): readonly (readonly [string, LineKind])[] => {
  const titled = (kind: LineKind, keywords: readonly string[]): [string, LineKind][] =>
    keywords.map((keyword) => [`${keyword}:`, kind]);
  const { given, when, then, and, but } = dialect;
  return [
    ['#', 'comment'],
    ['@', 'tags'],
    ['|', 'row'],
    ['"""', 'fence'],
    ['```', 'fence'],
    ...titled('feature', dialect.feature),
    ...titled('rule', dialect.rule),
    ...titled('background', dialect.background),
    ...titled('scenario', [...dialect.scenario, ...dialect.scenarioOutline]),
    ...titled('examples', dialect.examples),
    ...[given, when, then, and, but].flat().map((keyword) => [keyword, 'step'] as const),
  ];
});

/** What a trimmed line is, by its opening alone. */
export function kindOfLine(line: string, language: string): LineKind {
  if (line === '') return 'blank';
  const dialect = dialectOf(language);
  const opening = dialect && openingsOf(dialect).find(([start]) => line.startsWith(start));
  return opening?.[1] ?? 'other';
}

/** The tags of a tag line as written. Of a tag with a space in it, the first word counts. */
export function tagsOnLine(line: string): string[] {
  const [uncommented = ''] = line.split(TRAILING_COMMENT, 1);
  return uncommented.match(/@[^\s@]+/g) ?? [];
}

export function comparableTag(tag: string): string {
  return tag.slice(1).toLowerCase().replaceAll('_', '-');
}

/** All up to and including the Feature line, read without parsing the rest. */
export function headerOf(source: string): { text: string; tags: string[] } {
  const title = FIRST_TITLE.exec(source);
  const text = title ? source.slice(0, title.index + title[0].length) : source;
  const tagLines = text.split('\n').filter((line) => line.trimStart().startsWith('@'));
  return { text, tags: tagLines.flatMap(tagsOnLine).map(comparableTag) };
}
