import type { Block } from '../../formats/markdown/markdown.js';
import { isDecisionTable, narrowingCells, readRow } from './rows.js';
import {
  decidingRoleOf,
  isDecisionId,
  narrowingTitles,
  type SectionRole,
  titleOf,
} from './sections.js';
import {
  isTopic,
  labelOf,
  type LabelRole,
  liveText,
  readStatement,
  rejectedIn,
  splitId,
  type Statement,
} from './statement.js';

/** `firm` is written as a decision, `detail` only spells one out, `exclusion` is out of scope. */
export type Standing = 'firm' | 'detail' | 'exclusion';

export interface Extracted extends Statement {
  readonly line: number;
  readonly endLine: number;
  readonly standing: Standing;
  /** All that is written there, with rationale and notes. */
  readonly source: string;
  /** The words above and beside it that may say where it applies. */
  readonly scope: readonly string[];
}

const OPTION = /^\W{0,3}(?:option [A-Z1-9]\b|\(?[A-Da-d]\)|[A-D][.:] )/i;
/** An id stands this near the start, so the rest need not be read to find one. */
const ID_REACH = 80;
const CHECKBOX = /^(?:\[[ xX]\]|[✓⊘])/;
const EXCLUSION_LABEL =
  /^\W{0,2}(?:out(?:[- ]of[- ]scope)?|non-goals?|not in scope|excluded)(?: \([^)]{0,30}\))?\W{0,2}[:.]\W{0,2}/i;

/** The decisions in a run of blocks, one section at a time. */
export function extractDecisions(blocks: readonly Block[], isSpike: boolean): Extracted[] {
  return sectionsOf(blocks).flatMap(({ heading, body }) => {
    const role = decidingRoleOf((heading ?? body[0])?.headings ?? [], isSpike);
    if (role === undefined) return [];
    const parts = partsOf(body);
    const isEntry =
      role === 'entry' ||
      (role !== 'excluded' &&
        parts.some(({ role, block }) => role === 'answer' && block.kind === 'paragraph'));
    return heading && isEntry ? readEntry(heading, parts) : readList(parts, role);
  });
}

interface Section {
  readonly heading: Block | undefined;
  readonly body: Block[];
}

function sectionsOf(blocks: readonly Block[]): Section[] {
  const sections: Section[] = [{ heading: undefined, body: [] }];
  for (const block of blocks) {
    if (block.quoted || block.kind === 'code' || block.kind === 'html') continue;
    if (block.kind === 'heading') sections.push({ heading: block, body: [] });
    else sections.at(-1)?.body.push(block);
  }
  return sections;
}

/** A top-level block with what is nested in it, and the role that a label gives it. */
interface Part {
  readonly block: Block;
  readonly nested: Block[];
  readonly role: LabelRole | 'excluded' | undefined;
  /** The block's text after its label. */
  readonly text: string;
}

function partsOf(body: readonly Block[]): Part[] {
  const parts: Part[] = [];
  // A labelled paragraph passes its role to the list that follows it.
  let inherited: Part['role'];
  for (const block of body) {
    const parent = parts.at(-1);
    if (parent && block.depth > (block.kind === 'item' ? 1 : 0)) {
      parent.nested.push(block);
      continue;
    }
    const label = block.kind === 'row' ? undefined : labelledRole(block.text);
    if (block.kind === 'paragraph') inherited = label?.role;
    const role = label?.role ?? (OPTION.test(block.text) ? 'aside' : inherited);
    parts.push({ block, nested: [], role, text: label?.rest ?? block.text });
  }
  return parts;
}

function labelledRole(text: string): { role: Part['role']; rest: string } | undefined {
  const exclusion = EXCLUSION_LABEL.exec(text)?.[0];
  return exclusion === undefined
    ? labelOf(text)
    : { role: 'excluded', rest: text.slice(exclusion.length) };
}

function sourceOf(parts: readonly Part[]): string {
  return parts
    .flatMap(({ block, nested }) => [block, ...nested].map(({ text }) => text))
    .join('\n');
}

/** A heading and its answer are one decision. A list or table in the answer adds details. */
function readEntry(heading: Block, parts: readonly Part[]): Extracted[] {
  const own = heading.headings.at(-1);
  const { id, rest } = splitId(own ? titleOf(own) : '');
  const title = rest.replace(/^decision ?[:—–] ?/i, '');
  const opening = parts.find(({ role }) => role !== 'aside' && role !== 'rejected');
  const answer =
    parts.find(({ role }) => role === 'answer') ??
    (opening?.role === undefined && opening?.block.kind !== 'row' ? opening : undefined);
  const text = liveText(answer?.text ?? '');
  const statement =
    isTopic(title) && !/[:=]/.test(title) && text !== ''
      ? readStatement(text, title)
      : readStatement(text === '' ? title : `${title}. ${text}`);
  const rejected = parts.flatMap(({ role, text }) => {
    if (role === 'rejected') return liveText(text);
    return role === 'aside' && /reject|not chosen/i.test(text) ? rejectedIn(liveText(text)) : [];
  });
  const source = `${heading.text}\n${sourceOf(parts)}`;
  const details = parts.filter(
    (part) => part !== answer && (part.block.kind !== 'paragraph' || part.role === 'excluded'),
  );
  return [
    {
      ...statement,
      id,
      rejected: [...statement.rejected, ...rejected],
      line: heading.line,
      endLine: (answer?.block ?? heading).endLine,
      standing: 'firm',
      source,
      scope: narrowingTitles(heading.headings.slice(0, -1)),
    },
    ...readList(details, 'details').map((detail) => ({ ...detail, id: detail.id ?? id })),
  ];
}

function readList(parts: readonly Part[], section: SectionRole): Extracted[] {
  let opener: string[] = [];
  return parts.flatMap((part) => {
    const { block, nested, role, text } = part;
    const scope = [
      ...narrowingTitles(block.headings),
      ...(block.kind === 'paragraph' ? [] : opener),
      ...(block.kind === 'row' ? narrowingCells(block) : []),
    ];
    if (block.kind === 'paragraph') opener = role === undefined ? [text] : [];
    if (role === 'aside' || role === 'rejected' || CHECKBOX.test(text)) return [];
    const standing = standingOf(part, section);
    if (!standing) return [];
    const statement = block.kind === 'row' ? readRow(block) : readStatement(liveText(text));
    if (!statement) return [];
    const children = nested.map((child) => ({ child, label: labelOf(child.text) }));
    const rejected = children.flatMap(({ child }) => rejectedIn(liveText(child.text)));
    const answer = children.find(({ label }) => label?.role === 'answer');
    const whole = answer && withAnswer(statement, liveText(answer.label?.rest ?? ''));
    const source = sourceOf([part]);
    const main: Extracted = {
      ...(whole ?? statement),
      rejected: [...statement.rejected, ...rejected],
      line: block.line,
      endLine: (answer?.child ?? block).endLine,
      standing,
      source,
      scope,
    };
    // After a label such as "Rejected:", nested items list what the label announces.
    const firstLabel = children.findIndex(({ label }) => label !== undefined);
    const details = nested.slice(0, firstLabel === -1 ? undefined : firstLabel);
    const subItems = details.filter(({ kind, text }) => kind === 'item' && !OPTION.test(text));
    return [
      main,
      ...subItems.map(({ text, line, endLine }): Extracted => ({
        ...readStatement(liveText(text)),
        id: statement.id,
        line,
        endLine,
        standing: standing === 'firm' ? 'detail' : standing,
        source: `${block.text}\n${text}`,
        scope,
      })),
    ];
  });
}

function withAnswer(title: Statement, text: string): Statement {
  const lead = title.topic === '' ? title.answer : `${title.topic}: ${title.answer}`;
  const statement = isTopic(lead) ? readStatement(text, lead) : readStatement(`${lead} ${text}`);
  return { ...statement, id: title.id };
}

function standingOf({ block, role, text }: Part, section: SectionRole): Standing | undefined {
  if (section === 'excluded' || role === 'excluded') return 'exclusion';
  const { id } = splitId(liveText((block.cells[0] ?? text).slice(0, ID_REACH)));
  if (id !== null) return isDecisionId(id) ? 'firm' : undefined;
  if (block.kind === 'paragraph') {
    if (section === 'other') return undefined;
    return section === 'decisions' && block.text.startsWith('**') ? 'firm' : 'detail';
  }
  if (section === 'decisions' || (block.kind === 'row' && isDecisionTable(block))) return 'firm';
  const underTitle = block.headings.every(({ level }) => level === 1);
  if (section === 'details') return 'detail';
  return underTitle ? 'firm' : undefined;
}
