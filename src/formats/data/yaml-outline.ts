export interface Listed {
  readonly text: string;
  readonly line: number;
}

const KEY = /^([ \t-]*)(\w[\w-]*):(?: |$)/;
const FIELD = /^[\w-]+:(?: |$)/;
const MAX_NAME = 400;

/**
 * The entries of each list or map under the given keys, read by indentation alone: agents write
 * much YAML that no parser accepts. An entry with fields is known by the value of its first.
 */
export function listedUnder(source: string, wanted: RegExp): Listed[] {
  const entries: { text: string; line: number }[] = [];
  let open: { keyIndent: number; entryIndent?: number; continues: boolean } | undefined;
  source.split('\n').forEach((written, index) => {
    const text = written.trim();
    if (text === '' || text.startsWith('#')) return;
    const indent = written.search(/\S/);
    const isItem = text.startsWith('- ');
    if (open && (indent > open.keyIndent || (indent === open.keyIndent && isItem))) {
      open.entryIndent ??= indent;
      const last = entries.at(-1);
      if (indent === open.entryIndent) {
        const name = isItem ? text.slice(2).trim().replace(FIELD, '') : text.split(':', 1).join('');
        entries.push({ text: name, line: index + 1 });
        open.continues = isItem;
      } else if (last && open.continues && !FIELD.test(text) && last.text.length < MAX_NAME) {
        last.text += ` ${text}`;
      } else open.continues = false;
      return;
    }
    const [lead = '', prefix = '', key = ''] = KEY.exec(written) ?? [];
    const value = written.slice(lead.length).trim();
    open = undefined;
    if (!wanted.test(key)) return;
    if (value === '' || value.startsWith('#'))
      open = { keyIndent: prefix.length, continues: false };
    else if (value.startsWith('[')) {
      const [items = ''] = value.slice(1).split(']', 1);
      for (const item of items.split(',')) entries.push({ text: item, line: index + 1 });
    }
  });
  return entries
    .map(({ text, line }) => ({ text: unquoted(text), line }))
    .filter(({ text }) => text !== '');
}

function unquoted(value: string): string {
  const [uncommented = ''] = value.split(' #', 1);
  return uncommented.trim().replace(/^(?:[>|]-? ?|["'])|["']$/g, '');
}
