import { loosened } from '../../checks/gate/loosened.js';
import type { Citation, Finding } from '../../checks/rule.js';
import { count, excerpt, shortCommit } from '../../wording.js';
import { citationsOf, digest, type Entry, type RuleDigest } from '../digest.js';
import { markdownName, markdownText } from '../escape.js';
import { GROUP_TITLES, hasPlace, type Place, placeOf, shortPlaceOf } from '../overview.js';
import { fold, paragraphs, prefixLines, table } from './blocks.js';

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
  const amount = `${shown.total < total ? `${shown.total} of ` : ''}${count(total, 'finding')}`;
  const said = rule === loosened.id ? GROUP_TITLES.loosened : summary.replace(/\.$/, '');
  const title = `**${markdownText(said)}** · \`${rule}\``;
  return paragraphs([
    total > 1 ? `${title} · ${amount}` : title,
    foldedList(entries.map((entry) => entryItem(entry, link))),
    advice && `_Fix:_ ${markdownText(excerpt(advice, LONGEST_MESSAGE))}`,
  ]);
}

function entryItem({ message, findings }: Entry, link: Linker): string {
  const [first] = findings;
  const { path, commit, waived } = first;
  const { sides, others } = citationsOf(first);
  const namesCommit = path === null || commit === null || message.includes(shortCommit(commit));
  const said = [
    markdownText(excerpt(message, LONGEST_MESSAGE)),
    namesCommit ? '' : ` (${placeLink({ path: null, line: null, commit }, link)})`,
    waived === undefined ? '' : `<br>_Waived:_ ${markdownText(excerpt(waived))}`,
  ].join('');
  // A place that heads a side of the table needs no line of its own.
  const places = findings
    .filter((each) => hasPlace(each) && !sides.some((side) => placeOf(side) === placeOf(each)))
    .map((each) => placeLink(each, link));
  return paragraphs([
    places.length > 1 ? `${said}\n${foldedList(places)}` : [...places, said].join('<br>'),
    sides.length > 0 ? sideBySide(sides, link) : '',
    citationQuote(others, link),
  ]);
}

function sideBySide(sides: readonly Citation[], link: Linker): string {
  return table(
    sides.map((side) => placeLink(side, link, link(side) ? shortPlaceOf(side) : placeOf(side))),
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
