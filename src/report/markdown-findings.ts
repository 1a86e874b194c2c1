import type { Citation, Finding } from '../checks/rule.js';
import { excerpt, shortCommit } from '../wording.js';
import { citationsOf, digest, type Entry, type RuleDigest } from './digest.js';
import { markdownName, markdownText } from './escape.js';
import { fold, paragraphs, prefixLines, table } from './markdown-blocks.js';
import { type Place, placeOf, shortPlaceOf } from './overview.js';

/** The web address of a file's lines or of a commit, if it has one. */
export type Linker = (place: Place) => string | undefined;

const UNFOLDED_ITEMS = 5;
const MOST_CITATIONS = 5;
const LONGEST_MESSAGE = 1500;
const LONGEST_CITATION = 500;

/** `all` gives each rule its true count when `shown` is only a part. */
export function findingsMarkdown(
  shown: readonly Finding[],
  all: readonly Finding[],
  link: Linker,
): string {
  const total = (rule: string): number => all.filter((finding) => finding.rule === rule).length;
  return paragraphs(digest(shown).map((each) => ruleBlock(each, total(each.rule), link)));
}

function ruleBlock(shown: RuleDigest, total: number, link: Linker): string {
  const { rule, summary, entries, advice } = shown;
  const amount = shown.total < total ? `${shown.total} of ${total}` : `${total}`;
  const title = `**${markdownText(summary.replace(/\.$/, ''))}** · \`${rule}\``;
  return paragraphs([
    total > 1 ? `${title} · ${amount}` : title,
    advice && `Fix: ${markdownText(excerpt(advice, LONGEST_MESSAGE))}`,
    foldedList(entries.map((entry) => entryItem(entry, link))),
  ]);
}

function entryItem({ message, findings }: Entry, link: Linker): string {
  const [first] = findings;
  const { sides, others } = citationsOf(first);
  const commit = first.path !== null && first.commit !== null ? first.commit : null;
  const said = [
    markdownText(excerpt(message, LONGEST_MESSAGE)),
    commit === null || message.includes(shortCommit(commit))
      ? ''
      : ` (${placeLink({ path: null, line: null, commit }, link)})`,
    first.waived === undefined ? '' : `<br>Waived: ${markdownText(excerpt(first.waived))}`,
  ].join('');
  const alone = findings.length === 1;
  return paragraphs([
    [
      alone ? `${placeLink(first, link)}<br>${said}` : said,
      alone ? '' : foldedList(findings.map((finding) => placeLink(finding, link))),
    ]
      .filter(Boolean)
      .join('\n'),
    sides.length > 0 ? sideBySide(sides, link) : '',
    citationQuote(others, link),
  ]);
}

function sideBySide(sides: readonly Citation[], link: Linker): string {
  return table(
    sides.map((side) => placeLink(side, link, shortPlaceOf(side))),
    [sides.map(({ text }) => markdownText(excerpt(text, LONGEST_CITATION)))],
  );
}

function citationQuote(citations: readonly Citation[], link: Linker): string {
  const lines = citations
    .slice(0, MOST_CITATIONS)
    .map((cited) => `${placeLink(cited, link)} ${markdownText(excerpt(cited.text))}`);
  const rest = citations.length - lines.length;
  if (rest > 0) lines.push(`and ${rest} more`);
  return lines.length === 0 ? '' : `> ${lines.join('<br>')}`;
}

function placeLink(place: Place, link: Linker, label = placeOf(place)): string {
  const address = link(place);
  return address === undefined ? markdownName(label) : `[${markdownName(label)}](${address})`;
}

function foldedList(items: readonly string[]): string {
  const list = (part: readonly string[]): string =>
    part.map((item) => `- ${prefixLines('  ', item).trimStart()}`).join('\n');
  if (items.length <= UNFOLDED_ITEMS + 2) return list(items);
  const rest = items.slice(UNFOLDED_ITEMS);
  return paragraphs([
    list(items.slice(0, UNFOLDED_ITEMS)),
    fold(`${rest.length} more`, list(rest)),
  ]);
}
