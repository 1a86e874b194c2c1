import { type Git, gitFailure, type GitResult, splitFields } from './git.js';
import type { Entry } from './snapshot.js';

type Entries = ReadonlyMap<string, Entry>;

// Past this many differing files, reading them costs more than another search by git.
const MAX_FILES_TO_READ = 300;
// A few patterns are quicker each on its own, and more as one.
const MAX_PATTERNS = 8;

const BINARY_ENDINGS = ['.png', '.jpg', '.gif', '.pdf', '.zip'];
const FATAL = 128;

/** Finds the files that may hold a text. Once one tree is searched, a similar one costs no git call. */
export class TextSearch {
  private readonly earlier = new Map<string, { entries: Entries; hits: readonly string[] }>();

  constructor(private readonly git: Git) {}

  /** `commit` is null for the work tree, where git sees tracked files only. */
  candidates(
    texts: readonly string[],
    exceptEndings: readonly string[],
    commit: string | null,
    entries: Entries,
    unseen: readonly string[] = [],
  ): string[] {
    const key = JSON.stringify([texts, exceptEndings]);
    const known = this.earlier.get(key);
    if (known) {
      const differing = [...entries].filter(([path, { id }]) => known.entries.get(path)?.id !== id);
      if (differing.length <= MAX_FILES_TO_READ)
        return [...known.hits, ...differing.map(([path]) => path)];
    }
    const hits = [...this.grep(texts, exceptEndings, commit), ...unseen];
    this.earlier.set(key, { entries, hits });
    return hits;
  }

  private grep(
    texts: readonly string[],
    exceptEndings: readonly string[],
    commit: string | null,
  ): string[] {
    const tree = commit === null ? [] : [commit];
    const pathspecs = [...exceptEndings, ...BINARY_ENDINGS].map((ending) => `:(exclude)*${ending}`);
    // All files count as text: git would take UTF-16 for binary, and a change can set attributes.
    const options = ['-l', '-z', '--text', '--threads=1', '--no-recurse-submodules'];
    // Patterns go in on standard input, where no number of them is too many.
    const run = (syntax: string, patterns: readonly string[]): GitResult =>
      this.git.attempt(['grep', ...options, syntax, '-f', '-', ...tree, '--', '.', ...pathspecs], {
        input: patterns.join('\n'),
      });
    const patterns = texts.map(asUtf8OrUtf16);
    const inAnyEncoding = run('-P', texts.length > MAX_PATTERNS ? [patterns.join('|')] : patterns);
    // Git may be built without Perl's patterns, or find this one too long.
    const result = inAnyEncoding.status === FATAL ? run('-F', texts) : inAnyEncoding;
    // Status 1 means no match.
    if (!result.ok && result.status !== 1) throw gitFailure(['grep'], result);
    const paths = splitFields(result.stdout.toString('utf8'));
    return commit === null ? paths : paths.map((path) => path.slice(commit.length + 1));
  }
}

function asUtf8OrUtf16(text: string): string {
  return text
    .split('')
    .map((letter) => letter.replace(/\W/, '\\$&'))
    .join('\\x00?');
}
