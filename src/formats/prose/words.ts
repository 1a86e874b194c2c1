// Letters by range, since a Unicode property makes this pattern several times slower.
const WORD = /[a-z\dà-öø-ӿ_]+(?:[.,]\d+)?|[<>≤≥%+/$€£-](?=\S)|[<>≤≥%+]/g;
const CONTRACTION = /\bcan(?:not|'t)\b|\bwon't\b|n't\b/g;

/** Grammar that differs between two ways of writing one statement. */
const FILLER = new Set(
  'a an the is are be of do does we will shall must use uses set sets -'.split(' '),
);

export const DENIALS: ReadonlySet<string> = new Set(['not', 'never', 'no']);

/** A text's words in order, in lower case and the singular, without articles and the like. */
export function wordsIn(text: string): string[] {
  const spelledOut = text
    .toLowerCase()
    .replace(CONTRACTION, (short) => (short.startsWith('can') ? 'can not' : ' not'));
  return (spelledOut.match(WORD) ?? []).filter((word) => !FILLER.has(word)).map(singular);
}

/** Where a run of words first stands among others, or -1. */
export function indexOfRun(words: readonly string[], run: readonly string[]): number {
  return run.length === 0
    ? -1
    : words.findIndex((_, start) => run.every((word, at) => words[start + at] === word));
}

function singular(word: string): string {
  return word.length > 3 ? word.replace(/ies$/, 'y').replace(/(?<=[a-rt-z])s$/, '') : word;
}
