const WORD = /\p{Lu}?\p{Ll}+|\p{Lu}{1,30}(?!\p{Ll})/gu;
const STEM_LENGTH = 5;
const COMMON = new Set(
  `the and but for from with without when then that this has have had was were are does not its any all
   too into than their they each every only will must should may can one use used uses via new user
   adapter port real`.split(/\s+/),
);

/** The stems of the words that carry a text's meaning. Names in camel case are split. */
export function keyWordsOf(text: string): Set<string> {
  const words = (text.match(WORD) ?? []).map((word) => word.toLowerCase());
  return new Set(
    words
      .filter((word) => word.length > 2 && !COMMON.has(word))
      .map((word) => word.replace(/s$/, '').slice(0, STEM_LENGTH)),
  );
}

/** The share of a text's key words that are among the given ones; 1 when it has none. */
export function shareFound(text: string, among: ReadonlySet<string>): number {
  const words = [...keyWordsOf(text)];
  return words.length === 0 ? 1 : words.filter((word) => among.has(word)).length / words.length;
}
