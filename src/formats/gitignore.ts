import picomatch from 'picomatch';

const MAX_PATTERN_LENGTH = 200;
// Each further wildcard multiplies the time that a failed match takes.
const MAX_WILDCARDS = 4;

/** Whether a `.gitignore` ignores a path below its folder; undefined when no line speaks of it. */
export function parseIgnoreFile(text: string): (path: string) => boolean | undefined {
  const rules = text
    .split('\n')
    .map((line) => line.trim())
    .filter(
      (line) => !line.startsWith('#') && /[^!/]/.test(line) && line.length <= MAX_PATTERN_LENGTH,
    )
    .filter((line) => line.split(/\*+/).length <= MAX_WILDCARDS + 1)
    .map(ruleOf);
  return (path) => rules.findLast(({ matches }) => matches(path))?.ignores;
}

function ruleOf(line: string): { ignores: boolean; matches: (path: string) => boolean } {
  const ignores = !line.startsWith('!');
  const pattern = line.replace(/^!/, '').replace(/\/$/, '');
  const glob = pattern.includes('/') ? pattern.replace(/^\//, '') : `**/${pattern}`;
  // Compiling is the slow part, and most lines are ruled out by their plain text.
  const plain = /^[^*?[\\]*/.exec(pattern.replace(/^[*/]+/, ''))?.[0] ?? '';
  let compiled: ((path: string) => boolean) | undefined;
  const matches = (path: string): boolean => {
    if (!`${path}/`.includes(plain)) return false;
    const globs = ignores ? [glob, `${glob}/**`] : [glob];
    compiled ??= picomatch(globs, { dot: true, nonegate: true, nobrace: true, noextglob: true });
    return compiled(path);
  };
  return { ignores, matches };
}
