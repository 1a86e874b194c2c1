import picomatch from 'picomatch';

// No path is this long, and the library throws on a very long pattern.
const MAX_PATTERN_LENGTH = 4096;

// In the library's expression: a star, then a fixed number of characters, then another star.
const BETWEEN_STARS =
  /\[\^\/\]\*\?((?:\[[^\]]{1,99}\]|\\.|[^\\[()*+?|{}]){1,200}?)(?=\[\^\/\]\*\?)/g;

/** Matches a path against files, folders and globs. A folder covers all that is below it. */
export function pathMatcher(patterns: readonly string[]): (path: string) => boolean {
  if (patterns.length === 0) return () => false;
  const tidy = patterns
    .filter(({ length }) => length <= MAX_PATTERN_LENGTH)
    .map((pattern) => pattern.replace(/^\.?\/(?=.)/, '').replace(/(?<=.)\/$/, ''));
  const expressions = tidy.flatMap((pattern) => [pattern, `${pattern}/**`]).map(expressionOf);
  return (path) => tidy.includes(path) || expressions.some((expression) => expression.test(path));
}

function expressionOf(glob: string): RegExp {
  // Without `nonegate`, one "!x" entry would match everything that is not x.
  const { source } = picomatch.makeRe(glob, { dot: true, nonegate: true });
  // The first place that fits is as good as any. Trying them all multiplies the time with each star.
  return new RegExp(source.replace(BETWEEN_STARS, '(?:(?!$1)[^/])*$1'));
}
