const WORD = /[\p{L}\p{N}]+/gu;
const BETWEEN_WORDS = /[^\p{L}\p{N}]+/gu;
// Before "Server" in both "httpServer" and "HTTPServer".
const CAMEL_HUMP = /(?<=[\p{Ll}\p{N}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu;

export function wordsOf(text: string): string[] {
  return text.normalize().replace(CAMEL_HUMP, ' ').toLowerCase().match(WORD) ?? [];
}

/** The same for "Frost isn't due", "frost_isnt_due" and "FrostIsntDue". */
export function titleKey(title: string): string {
  return title.normalize().toLowerCase().replace(BETWEEN_WORDS, '');
}

// Where a runner goes on after a title: with a parameter, a subtest, a step or an example.
const TITLE_END = /[[(/#]|::| [>›»@—–-] | (?=(?:Given|When|Then|And|But|Examples?)\b)/g;
const MAX_NAME = 600;
const MAX_ENDS = 12;

/**
 * The keys of the titles that a reported name may hold, longest first. Runners put files and
 * suites before a title and parameters after it, each in a way of its own.
 */
export function titleKeysIn(reportedName: string, fewestWords = 1): string[] {
  const keys = new Set(titleKeysByEnd(reportedName, fewestWords).reverse().flat());
  return [...keys].sort((left, right) => right.length - left.length);
}

/** The same keys by where they end in the name: the latest end first, and of each the longest first. */
export function titleKeysByEnd(reportedName: string, fewestWords = 1): string[][] {
  const name = reportedName.slice(-MAX_NAME);
  const ends = [...name.matchAll(TITLE_END)].slice(-MAX_ENDS).map(({ index }) => index);
  return [...ends, name.length].reverse().map((end) => {
    let key = '';
    const keys = wordsOf(name.slice(0, end))
      .reverse()
      .map((word) => (key = word + key));
    return keys.slice(fewestWords - 1).reverse();
  });
}
