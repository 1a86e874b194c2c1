// A runner writes "A grower is warned" as test_a_grower_is_warned, aGrowerIsWarned() or the like.

const WORD = /\p{Lu}{1,40}(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{Lo}+|\d+/gu;
const SEPARATOR = / › | > | - | \+ |::|: |[./]/;
const COMMON_WORD = /^(?:tests?|specs?|unit|acceptance|integration|features?|steps?|with|from)$/;
const MOST_WORDS = 60;

export function wordsOf(text: string): string[] {
  return (text.slice(0, 1000).match(WORD) ?? [])
    .slice(-MOST_WORDS)
    .map((word) => word.toLowerCase());
}

/** A scenario's name without its placeholders, case and punctuation. */
export function scenarioKey(name: string): string {
  return keyOf(wordsOf(name.replace(/<[^<>]*>/g, ' ')));
}

/** The scenario names that a test's name could stand for: its parts, and its endings. */
export function keysOfTest(name: string): string[] {
  const bare = name.slice(0, 1000).replace(/\[[^[\]]*\]|\([^()]*\)|#\d+/g, ' ');
  const endings = [...new Set([name, bare])].map(wordsOf).flatMap((words) =>
    // One or two words would match by chance.
    words.slice(0, -2).map((_, start) => keyOf(words.slice(start))),
  );
  return [...bare.split(SEPARATOR).map((part) => keyOf(wordsOf(part))), ...endings].filter(Boolean);
}

/** How many telling words of a feature's id a path holds. */
export function sharedWords(id: string, path: string): number {
  const letters = lettersOf(path);
  return wordsOf(id).filter(
    (word) => word.length > 3 && !COMMON_WORD.test(word) && letters.includes(word),
  ).length;
}

export function lettersOf(text = ''): string {
  return text.toLowerCase().replace(/[^\p{L}\d]/gu, '');
}

function keyOf(words: readonly string[]): string {
  return (words[0] === 'test' ? words.slice(1) : words).join('');
}
