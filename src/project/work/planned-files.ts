import { memoize } from '../../collections.js';
import { pathMatcher } from '../../formats/globs.js';
import { baseName } from '../../formats/path-names.js';
import type { Unit } from './unit.js';

type Plan = Pick<Unit, 'files' | 'testFiles'>;

const PLACEHOLDER = /<[^<>/]{1,40}>/g;
// Each wildcard multiplies the ways to match, and a real entry has few.
const MAX_WILDCARDS = 6;

const matcherOf = memoize((step: Plan): ((path: string) => boolean) => {
  const entries = [...step.files, ...step.testFiles];
  const globs = entries
    .map((entry) => entry.replace(PLACEHOLDER, '*'))
    .filter((entry) => entry.includes('*') && entry.split('*').length <= MAX_WILDCARDS + 1)
    .map((entry) => entry.replace(/[()]/g, '\\$&'));
  const matchesGlob = pathMatcher(globs);
  return (path) => entries.some((entry) => covers(entry, path)) || matchesGlob(path);
});

export function isPattern(entry: string): boolean {
  return /[*<]/.test(entry);
}

/** Whether a step lists a file: by name, by folder, by glob, or from another root. */
export function listsFile(step: Plan, path: string): boolean {
  return matcherOf(step)(path);
}

/** Whether a step lists a file by its own name. */
export function namesFile(step: Plan, path: string): boolean {
  const entries = [...step.files, ...step.testFiles];
  return entries.some((entry) => baseName(entry) === baseName(path) && covers(entry, path));
}

function covers(entry: string, path: string): boolean {
  if (path.startsWith(entry))
    return path.length === entry.length || entry.endsWith('/') || path[entry.length] === '/';
  // An absolute path on the author's machine, or one from the root of a package.
  const [long, short] = entry.length > path.length ? [entry, path] : [path, entry];
  return (
    long.endsWith(short) &&
    long[long.length - short.length - 1] === '/' &&
    short.includes('/') &&
    (long === path || /^(?:\/|[A-Za-z]:)/.test(entry))
  );
}
