import picomatch from 'picomatch';

// No path is this long, and the library throws on a very long pattern.
const MAX_PATTERN_LENGTH = 4096;

/** Matches a path against files, folders and globs. A folder covers all that is below it. */
export function pathMatcher(patterns: readonly string[]): (path: string) => boolean {
  if (patterns.length === 0) return () => false;
  const tidy = patterns
    .filter(({ length }) => length <= MAX_PATTERN_LENGTH)
    .map((pattern) => pattern.replace(/^\.?\/(?=.)/, '').replace(/(?<=.)\/$/, ''));
  // Without `nonegate`, one "!x" entry would match everything that is not x.
  const matches = picomatch(
    tidy.flatMap((pattern) => [pattern, `${pattern}/**`]),
    { dot: true, nonegate: true },
  );
  return (path) => matches(path);
}
