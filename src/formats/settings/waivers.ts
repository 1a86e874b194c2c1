import { withoutFences } from '../markdown/fences.js';

const WAIVER_WORD = 'wavegate-ignore';

export interface InlineWaiver {
  readonly rule: string;
  /** Empty when none is given, which voids the waiver. */
  readonly reason: string;
  readonly line: number;
  /** The line that it stands above: the next one that is neither blank nor a waiver. */
  readonly nextLine: number;
}

const IN_CODE = /(?:^|\s)(?:<!--|#|\/\/[/!]?|\/?\*{1,2}|--|;)[ \t]{0,8}wavegate-ignore[ \t]+(\S+)/;
const IN_MARKDOWN = /(?:^|[^`])<!--[ \t]{0,8}wavegate-ignore[ \t]+(\S+)/;

/** JSON and binary files have no comments. */
export function mayHoldWaivers(path: string): boolean {
  return !/\.(?:json|png|jpe?g|gif|pdf|zip)$/.test(path);
}

export function parseWaivers(text: string, path: string): InlineWaiver[] {
  if (!text.includes(WAIVER_WORD) || !mayHoldWaivers(path)) return [];
  const isMarkdown = /\.(?:md|markdown)$/i.test(path);
  // Fenced code in a document shows the syntax, and waives nothing.
  const lines = (isMarkdown ? withoutFences(text) : text).split('\n');
  const waivers: InlineWaiver[] = [];
  let nextLine = lines.length;
  for (let line = lines.length; line > 0; line--) {
    const source = lines[line - 1] ?? '';
    const match = (isMarkdown ? IN_MARKDOWN : IN_CODE).exec(source);
    const standsAlone =
      match !== null &&
      source
        .slice(0, match.index + 1)
        .replace(/[<#/*;-]/, '')
        .trim() === '';
    if (match) {
      const [whole, rule = ''] = match;
      const rest = source.slice(match.index + whole.length);
      const comment = rest.split(/-->|\*\//)[0] ?? '';
      const reason = /^\s*(?:--|[–—])(.*)/.exec(comment)?.[1]?.trim() ?? '';
      waivers.push({
        rule: rule.replace(/-->.*/, ''),
        reason,
        line,
        nextLine: standsAlone ? nextLine : line,
      });
    }
    if (!standsAlone && source.trim() !== '') nextLine = line;
  }
  return waivers.reverse();
}
