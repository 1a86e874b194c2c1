import { ODD_SPACE } from '../../formats/markdown/markdown.js';
import { matchesIn } from '../../formats/matches.js';

/** One decision's words, sorted by what they do. Code marks stay, since they set names apart. */
export interface Statement {
  /** Such as D3. Ids are local to a wave. */
  readonly id: string | null;
  /** What the decision is about, where it is written as "topic: answer". Otherwise empty. */
  readonly topic: string;
  readonly answer: string;
  /** The alternatives that it turns down. */
  readonly rejected: readonly string[];
}

export type LabelRole = 'answer' | 'rejected' | 'aside';

/** Far above any real decision. It bounds the cost of every pattern that reads one. */
const MAX_LENGTH = 4000;
const MAX_TOPIC_WORDS = 7;

const ID = String.raw`(?:[A-Z]{1,6}(?:-[A-Z]{1,8}){0,2}-?|Decision [A-Z]?)\d{1,3}[a-z]?(?:[.-]\d{1,3})?|D{1,3}-[A-Z]{2,5}-[a-z]{2,20}`;
const LEADING_ID = new RegExp(
  String.raw`^(?:[[(](${ID})[\])] ?[:.—–-]?|(${ID})(?: \([^)]{0,40}\))?(?: ?[:.)—–·]| --? |$)) ?`,
);
const BARE_ID = new RegExp(
  String.raw`^(?:\*\*(${ID})\*\*|\*{0,2}(W?D{1,3}-?\d{1,3})) (?=[\w*\x60])`,
);
const CODE_ID = new RegExp(`^\`(${ID})\``);
const ANY_ID = new RegExp(String.raw`\b${ID}\b`, 'g');
const UNSEEN = /~~[^~]{1,2000}~~|<!--.{0,300}?-->/g;
const LINK = /\[([^[\]]{1,200})\]\([^()\s]{1,300}\)/g;
const TYPOGRAPHIC = /[‘’“”‐‑]/g;
// prettier-ignore
const PLAIN_MARKS: Readonly<Record<string, string>> = { '‘': "'", '’': "'", '“': '"', '”': '"', '‐': '-', '‑': '-' };
const EMPHASIS = /\*+|_(?<![\w`]_)_?(?=[A-Za-z[])|_(?<=[A-Za-z.)\]]_)_?(?![\w`])/g;
const REFERENCE = / ?\((?:see|cf|ref|source|per)\b[^()]{0,200}\)/gi;

const REJECTED = String.raw`(?:options? |alternatives? )?(?:rejected|not chosen|ruled out|discarded|dismissed|declined|turned down)(?: alternatives?| options?)?|(?:other )?alternatives?(?: considered| weighed)?|(?:also )?considered(?: (?:and|but) (?:not )?\w+)?`;
const ASIDE = String.raw`rationale|why(?: not [\w -]{1,30})?|reason(?:s|ing)?|justification|trade-?offs?(?: accepted)?|consequences?|context|source|evidence|risks?|notes?|revisit(?: when| if| trigger)?|status|verdict|impact|example`;
const INLINE_LABEL = new RegExp(
  String.raw`(?:^|(?<=[.;,!?)—–(-]) ?|(?<= )(?=Rationale|Rejected|Why))(?:(${REJECTED})|${ASIDE}) ?(?::|[—–] )|,? \(?(?:because|since|so that)\b`,
  'gi',
);
/** Many times quicker than the pattern above, and most texts fail it. */
const MAY_HOLD_LABEL = new RegExp(
  String.raw`\b(?:(?:${REJECTED}|${ASIDE}) ?[:—–]|because|since|so that)`,
  'i',
);
const VERDICT_WORD = /reject|ruled|chosen|discard|considered/i;
const TRAILING_VERDICT =
  /^(.{2,120}?),? (?:(?:was|were|(?:is|are)(?= considered| ruled)) |[—–-] |\()(?:considered (?:and|but) )?(?:rejected|ruled out|not chosen|discarded)\b/i;
const LEADING_VERDICT = /^(?:we )?(?:rejected|ruled out|considered) (.{2,120})/i;
const SENTENCE_END = / (?<=[.;] )(?<!\b(?:e\.g|i\.e|vs|etc)\. )/;
const TOPIC = /^((?:[^:=—–.;`]|`[^`]{1,60}`){2,80}?)(?::| ?=| [—–]| --?|(?<=\?)) (.+)/;
const WHOLE_SENTENCE = /\b(?:is|are|was|has|have|must|will|uses?|stays?|no|not|never|only)\b/i;

const LABEL =
  /^\*\*([^*]{2,60}?)(?:[:.]\*\*|\*\* ?[:—–])|^([A-Z][a-z]{2,12}(?: [a-z]{2,12}){0,2}):/;
const ANSWER_LABEL =
  /^(?:final |the )?(?:d[eé]cision|choice|chosen|selected|verdict|answer|resolution|resolved|outcome|what|value)(?: option| approach| made| taken)?(?: \(.*)?$/i;
const REJECTED_LABEL = new RegExp(`^(?:${REJECTED})`, 'i');
const ASIDE_LABEL = new RegExp(
  String.raw`^(?:${ASIDE}|options?|question|problem|pros|cons|background|implications?|date|author|user feedback|inputs?|offer|recommend\w{0,6})\b`,
  'i',
);

/** One line of text without emphasis, link targets and what is struck through. */
export function liveText(markdown: string): string {
  return markdown
    .slice(0, MAX_LENGTH)
    .replace(ODD_SPACE, ' ')
    .replace(BARE_ID, '$1$2: ')
    .replace(CODE_ID, '$1')
    .replace(UNSEEN, '')
    .replace(LINK, '$1')
    .replace(EMPHASIS, '')
    .replace(TYPOGRAPHIC, (mark) => PLAIN_MARKS[mark] ?? mark)
    .trim();
}

export function splitId(text: string): { id: string | null; rest: string } {
  const match = LEADING_ID.exec(text);
  return { id: match?.[1] ?? match?.[2] ?? null, rest: text.slice(match?.[0].length ?? 0) };
}

/** The ids that a text cites, spelled so that D-03 and D3 are equal. */
export function idsIn(text: string): string[] {
  return (text.match(ANY_ID) ?? []).map((id) =>
    id.replace('Decision ', 'D').replace(/(?<=[A-Z])-?0{0,2}(?=\d)/, ''),
  );
}

export function sentencesOf(text: string): string[] {
  return text.split(SENTENCE_END);
}

/** Whether a heading or a key names a subject, rather than stating something about it. */
export function isTopic(text: string): boolean {
  if (text.endsWith('?')) return true;
  return text.split(' ').length <= MAX_TOPIC_WORDS && !WHOLE_SENTENCE.test(text);
}

/** What a block that opens with a label, such as "**Decision**:", is for, and its other words. */
export function labelOf(markdown: string): { role: LabelRole; rest: string } | undefined {
  const match = LABEL.exec(markdown);
  if (!match) return undefined;
  const role = roleOfLabel(match[1] ?? match[2] ?? '');
  return role && { role, rest: markdown.slice(match[0].length).trim() };
}

export function roleOfLabel(label: string): LabelRole | undefined {
  if (ANSWER_LABEL.test(label)) return 'answer';
  if (REJECTED_LABEL.test(label)) return 'rejected';
  return ASIDE_LABEL.test(label) ? 'aside' : undefined;
}

/** Reads live text. Without a given topic, it looks for one at the start. */
export function readStatement(text: string, givenTopic = ''): Statement {
  const { id, rest } = splitId(text);
  const { decided, rejected } = withoutAsides(rest.replace(REFERENCE, ''));
  const [, key = '', value = ''] = TOPIC.exec(decided) ?? [];
  if (givenTopic !== '' || key === '' || !isTopic(key)) {
    return { id, topic: givenTopic, answer: decided, rejected };
  }
  return { id, topic: ANSWER_LABEL.test(key) ? '' : key, answer: value, rejected };
}

export function rejectedIn(text: string): string[] {
  return withoutAsides(text).rejected;
}

function withoutAsides(text: string): { decided: string; rejected: string[] } {
  const labels = MAY_HOLD_LABEL.test(text) ? matchesIn(text, INLINE_LABEL) : [];
  const rejected = labels.flatMap((label, index) =>
    label[1] === undefined
      ? []
      : text.slice(label.index + label[0].length, labels[index + 1]?.index).trim(),
  );
  const opening = text.slice(0, labels[0]?.index);
  if (!VERDICT_WORD.test(opening)) return { decided: opening.trim(), rejected };
  const decided = sentencesOf(opening).filter((sentence) => {
    if (!VERDICT_WORD.test(sentence)) return true;
    const option = (TRAILING_VERDICT.exec(sentence) ?? LEADING_VERDICT.exec(sentence))?.[1];
    if (option !== undefined) rejected.push(option);
    return option === undefined;
  });
  return { decided: decided.join(' ').trim(), rejected };
}
