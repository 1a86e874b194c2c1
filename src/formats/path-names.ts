const MAX_NAME_LENGTH = 300;
const MAX_BRACE_FORMS = 64;

const LOCATION_SUFFIX = /(?::L?\d[\d,:L–-]*|#[^/]{0,200}|::[^/]{0,200})$/;
const FILE_ENDING = /[^/.]\.[a-z][a-z0-9]{0,9}$/i;
const PATTERN_OR_SHORTHAND = /[*?{}<>[\]$%|…~=()\\:,;"']|\.\.\.|[^/.]\.\.|\.\.[^/]|^[/@-]|\/\//;
const PLACEHOLDER =
  /(?:^|[/._-])(?:NNN?N?|XXX?X?|YYYY|xxx|foo|bar|your|my)(?:[/._-]|$)|\bpath\/to\b|[A-Z]_(?:FILE|NAME|ID)\b|\bfeature[-_](?:id|name)\b/;

/** A path as a document writes it, without its `./`, line numbers, anchor or closing punctuation. */
export function tidyName(written: string): string {
  if (written.length > MAX_NAME_LENGTH) return '';
  return written
    .trim()
    .replace(/(?<=[\w/])[.,;:]$/, '')
    .replace(LOCATION_SUFFIX, '')
    .replace(/^\.\//, '');
}

export function hasFileEnding(name: string): boolean {
  return FILE_ENDING.test(name);
}

/** Whether a name stands for one file or folder: no glob, range, ellipsis, placeholder or URL. */
export function isConcrete(name: string): boolean {
  return name !== '' && !PATTERN_OR_SHORTHAND.test(name) && !PLACEHOLDER.test(name);
}

/** "a/{b,c}.md" stands for "a/b.md" and "a/c.md". */
export function expandBraces(name: string): string[] {
  const [group, choices = ''] = /\{([^{},]*,[^{}]*)\}/.exec(name) ?? [];
  if (group === undefined) return [name];
  const forms: string[] = [];
  for (const choice of choices.split(',')) {
    if (forms.length >= MAX_BRACE_FORMS) break;
    forms.push(...expandBraces(name.replace(group, () => choice.trim())));
  }
  return forms;
}

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}
