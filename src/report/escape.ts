/** One line that can neither move a terminal's cursor nor start a workflow command. */
export function terminalText(text: string): string {
  return text
    .replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]+/gu, ' ')
    .replace(/^(\s*):(?=:)/, '$1:\u200b')
    .replaceAll('##[', '##\u200b[');
}

/** One line that Markdown shows as written, and that mentions nobody. */
export function markdownText(text: string): string {
  return terminalText(text)
    .replace(/[\\`*_[\]|~$]/g, '\\$&')
    .replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`)
    .replace(/[@#]/g, '$&\u200b');
}
