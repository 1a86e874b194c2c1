const CONTROL_CHARACTERS = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]+/gu;
// A runner obeys "::" after any indentation, and "##[" anywhere in a line.
const COMMAND_START = /^([\s\p{Cf}]*):(?=\p{Cf}*:)/u;

/** One line that can neither move a terminal's cursor nor start a workflow command. */
export function terminalText(text: string): string {
  return text
    .replace(CONTROL_CHARACTERS, ' ')
    .replace(COMMAND_START, '$1: ')
    .replaceAll('##[', '## [');
}

// An underscore inside a word starts no emphasis, and names stay searchable without the backslash.
const INLINE_MARKUP = /[\\`*[\]|~$]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu;
const BLOCK_MARKUP = /^(\d{1,9}(?=[.)](?: |$))|(?=[-+=#]))/;
// GitHub links these after it has parsed the Markdown, so a backslash would not stop it.
const AUTOLINK_START = /@|#(?=\d)|\bGH-(?=\d)|\bwww(?=\.)|:(?=\/\/)|(?<![\w:]):(?=[\w+-]{1,40}:)/gi;
const ZERO_WIDTH_SPACE = '\u200b';
const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

/** One line that Markdown shows as written, that links nowhere and mentions nobody. */
export function markdownText(text: string): string {
  return terminalText(text)
    .trim()
    .replace(AUTOLINK_START, `$&${ZERO_WIDTH_SPACE}`)
    .replace(INLINE_MARKUP, '\\$&')
    .replace(BLOCK_MARKUP, '$1\\')
    .replace(/[&<>]/g, (sign) => ENTITIES[sign] ?? sign);
}

const PLAIN_NAME = /^[\p{L}\p{N}_.][\p{L}\p{N}_./:+ -]*$/u;

/** A path or id, set as code unless it holds a sign that could end the code or a table's cell. */
export function markdownName(name: string): string {
  return PLAIN_NAME.test(name) ? `\`${name}\`` : markdownText(name);
}

/** A path as part of an address, with no parenthesis that could end a Markdown link. */
export function uriPath(path: string): string {
  return encodeURIComponent(path.toWellFormed())
    .replaceAll('%2F', '/')
    .replaceAll('(', '%28')
    .replaceAll(')', '%29');
}
