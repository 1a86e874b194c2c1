import { plainText } from '../../../formats/markdown/markdown.js';
import type { Feature } from '../../features/features.js';
import { type Wanted, waveTexts } from '../../features/wave-texts.js';
import { isDelta } from '../../features/waves.js';

export interface Story {
  readonly path: string;
  readonly line: number;
  /** The id as written. */
  readonly text: string;
  readonly title: string;
  /** The id without case, separators or leading zeros. */
  readonly key: string;
}

const PREFIX = String.raw`(?:US|(?:user[ _-])?story)`;
const NAME = String.raw`(?:[a-z]{1,12}[_-]?){0,2}`;
const STORY_HEADING = new RegExp(
  String.raw`^\W{0,4}(?:story:? (?=US))?(${PREFIX}(?:[_-]${NAME}|[ ]?#?)\d{1,4}(?:\.\d{1,2})?[a-z]?)(?![\w-]*\w)`,
  'i',
);
const CITATION = new RegExp(
  String.raw`(?<![a-z\d])(?:${PREFIX}|AC|WS)(?:[_:-]${NAME}|[ ]?#?)(\d{1,4})(\.\d{1,2})?([a-z](?![a-z]))?`,
  'gi',
);
export const MAY_CITE_STORY = new RegExp(CITATION.source, 'i');
const RANGE_END = /^ ?(?:\.{2,3}|[–…]|to |through ) ?(?:US[a-z_-]{0,16})?(\d{1,4})/i;
const FURTHER_NUMBERS = /^(?:(?:[/+&]|, ?)\d{1,4}){1,20}/;
const PUT_OFF =
  'deferred|dropped|removed|withdrawn|superseded|cancell?ed|descoped|postponed|folded';
const SET_ASIDE = new RegExp(
  String.raw`~~|(?:[([—–,]| - )\W{0,4}(?:${PUT_OFF}|future|later|v2|merged into)(?:\W{0,2}$| ?[)\](:,—–]| (?:to|into|by|in|until|from)\b)|out of scope|won.t (?:have|do)|@infrastructure`,
  'i',
);
const STATUS = new RegExp(
  String.raw`^(?:${PUT_OFF})[.:]|\b(?:status|priority|release|slice|moscow|scope) ?:[^\n]{0,40}(?:${PUT_OFF}|won.t have|out of scope)`,
  'i',
);
const SHELF = /\b(?:deferred|out of scope|future|backlog|parked|won.t have)\b/i;
const LONGEST_RANGE = 50;

function keyOf(id: string): string {
  return id
    .toLowerCase()
    .replace(/^(?:us|(?:user[ _-])?story|ac|ws)/, '')
    .replace(/(?<!\d)0+(?=\d)/g, '')
    .replace(/[^a-z\d.]/g, '');
}

/** The stories that DISCUSS gives a heading, save those that it sets aside. */
export function storiesOf(feature: Feature): Story[] {
  const holdsStories = (path: string): boolean =>
    isDelta(path) || /stor(?:ies\.md|ies\/[^/]+\.md)$/.test(path);
  const wanted: Wanted = {
    file: holdsStories,
    section: ({ headings }) => STORY_HEADING.test(plainText(headings.at(-1)?.text ?? '')),
  };
  const headings = waveTexts(feature, 'discuss', wanted).flatMap(({ path, blocks }) =>
    blocks.flatMap((block, index) =>
      block.kind === 'heading' ? { path, block, opening: blocks[index + 1]?.text ?? '' } : [],
    ),
  );
  const stories = new Map<string, Story>();
  for (const { path, block, opening } of headings) {
    const heading = plainText(block.text);
    const [lead = '', text] = STORY_HEADING.exec(heading) ?? [];
    const isShelved = block.headings.slice(1, -1).some((above) => SHELF.test(above.text));
    if (text === undefined || isShelved) continue;
    if (SET_ASIDE.test(heading) || STATUS.test(plainText(opening))) continue;
    const title = heading.slice(lead.length).replace(/^\W+/, '');
    const key = keyOf(text);
    if (!stories.has(key)) stories.set(key, { path, line: block.line, text, title, key });
  }
  return [...stories.values()];
}

/** The keys of the stories that a text cites: by id, by a criterion's id, in a list or in a range. */
export function storyKeysIn(text: string): string[] {
  return [...text.matchAll(CITATION)].flatMap(
    ({ 0: id, 1: digits = '', 2: part = '', 3: letter = '', index }) => {
      const stem = id.slice(0, id.length - digits.length - part.length - letter.length);
      const rest = text.slice(index + id.length, index + id.length + 120);
      const first = Number(digits);
      const span = Math.min(Number(RANGE_END.exec(rest)?.[1] ?? first) - first, LONGEST_RANGE);
      const numbers = [
        ...Array.from({ length: Math.max(span, 0) + 1 }, (_, step) => String(first + step)),
        ...(FURTHER_NUMBERS.exec(rest)?.[0].match(/\d+/g) ?? []),
      ];
      return [id, stem + digits + letter, ...numbers.map((number) => stem + number)].map(keyOf);
    },
  );
}
