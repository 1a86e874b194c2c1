import { LimitExceeded, MAX_CHECKLIST_LINES } from '../limits.js';
import { withoutComments } from '../markdown/html-comments.js';
import { type Claim, isListed, namesIn, type Statement, statementIn } from './checklist-entry.js';

export interface ChecklistEntry {
  readonly line: number;
  /** The line as written. */
  readonly text: string;
  readonly claim: Claim;
  readonly names: readonly string[];
  readonly remark: string;
}

export interface Checklist {
  readonly line: number;
  /** False for an untitled list that only tells what is missing. */
  readonly isWhole: boolean;
  readonly entries: readonly ChecklistEntry[];
  /** Every path or pattern in it, also those in comments and prose. */
  readonly mentions: readonly string[];
}

interface Part {
  readonly title: string;
  readonly start: number;
  readonly lines: string[];
}

const MAX_LINE_LENGTH = 2000;
const HEADING = /^#{1,6}\s/;
const LABEL = /^(?:\*\*[^*]{3,80}\*\*[^`]{0,60}|[A-Z][^`]{3,100}:|<summary>.{3,80})$/;
const READING_TITLE =
  /\b(?:(?:inputs?|files?|documents?|docs|art[ei]facts?|sources?) (?:read|consulted|grounded)\b(?![- ](?:by|only|at|from))|reading[ -](?:checklist|confirmation|list|enforcement|log)|read[- ]first checklist|read checklist|(?:prior|previous|upstream)[- ]waves? (?:reading|consultation|inputs|art[ei]facts))/i;
const MARKED = /[⊘✓✔✅☑]|not found|NOT FOUND|Not found|^[ \t>*`|-]{0,8}\+ /;
const METHOD_INPUT =
  /\b(?:wave-decisions\.md|user-stories\.md|story-map\.md|brief\.md|kpi-contracts\.yaml|findings\.md|feature-delta\.md|(?:journeys|discuss|design|devops|spike)\/)/;
const OUTPUT_TITLE =
  /output|produc(?:ed|es)|creat|written|deliverable|chang|modif|updat|done|ready|hand-?off|to-?do|task|example|template/i;

/** The reading checklists in a document: lists under a reading heading, or in a checklist's marks. */
export function parseChecklists(text: string): Checklist[] {
  const parts = partsOf(text).filter(mayBeChecklist);
  if (parts.reduce((sum, { lines }) => sum + lines.length, 0) > MAX_CHECKLIST_LINES)
    throw new LimitExceeded(`its reading checklists run past ${MAX_CHECKLIST_LINES} lines`);
  return parts.flatMap((part) => checklistIn(part) ?? []);
}

/** The same for a pull request's description, whose line ends nothing has tidied. */
export function parseDescription(description: string | null): Checklist[] {
  return parseChecklists((description ?? '').replace(/\r\n?/g, '\n'));
}

function mayBeChecklist({ title, lines }: Part): boolean {
  return (
    READING_TITLE.test(title) || lines.some((line) => MARKED.test(line) && METHOD_INPUT.test(line))
  );
}

/** A document in stretches, each from a heading or a label to the next. */
function partsOf(text: string): Part[] {
  let part: Part = { title: '', start: 1, lines: [] };
  const parts = [part];
  let section = { level: 0, title: '' };
  // A pull request template keeps its sample checklist in a comment.
  withoutComments(text)
    .split('\n')
    .forEach((line, index) => {
      const isHeading = line.startsWith('#') && HEADING.test(line);
      if (!isHeading && !(line.length < 150 && LABEL.test(line.trimEnd()))) {
        part.lines.push(line);
        return;
      }
      const level = isHeading ? line.search(/\s/) : Infinity;
      // A reading heading also covers the subheadings and labels that group its files.
      const inherits = level > section.level && section.level > 1 && !OUTPUT_TITLE.test(line);
      if (isHeading && !inherits) {
        section = READING_TITLE.test(line) ? { level, title: line } : { level: 0, title: '' };
      }
      const keepsList =
        inherits && (!isHeading || /discuss|design|devops|spike|product|ssot/i.test(line));
      part = { title: keepsList ? section.title : line, start: index + 2, lines: [] };
      parts.push(part);
    });
  return parts;
}

function checklistIn({ title, start, lines }: Part): Checklist | undefined {
  const isTitled = READING_TITLE.test(title);
  const bare = lines.map((text) => text.slice(0, MAX_LINE_LENGTH).replace(/^[\s>]+/, ''));
  const statements = bare.map((text, index) => {
    const statement = statementIn(text);
    const isItem = isListed(text) && !/^\s{2}/.test(lines[index] ?? '');
    return statement?.claim !== undefined || (isTitled && isItem) ? statement : undefined;
  });
  if (
    !isTitled &&
    !looksLikeChecklist(
      title,
      statements.filter((found) => found !== undefined),
    )
  ) {
    return undefined;
  }
  const entries = statements.flatMap((statement, index) => {
    if (!statement) return [];
    const { names, remark, claim = 'read' } = statement;
    return [{ line: start + index, text: lines[index] ?? '', claim, names, remark }];
  });
  const mentions = [...bare.flatMap(namesIn), ...entries.flatMap(({ names }) => names)];
  if (mentions.length === 0) return undefined;
  const isWhole = isTitled || entries.some(({ claim }) => claim === 'read');
  return { line: entries[0]?.line ?? start - 1, isWhole, entries, mentions };
}

// Ticks also mark finished work, so without a heading the list must name the method's own inputs.
function looksLikeChecklist(title: string, statements: readonly Statement[]): boolean {
  const inputs = statements.filter(({ names }) => names.some((name) => METHOD_INPUT.test(name)));
  if (inputs.length === 0 || OUTPUT_TITLE.test(title)) return false;
  const isTicked = inputs.length > 2 && /\bread|consult|input/i.test(title);
  return isTicked || statements.some(({ classic }) => classic);
}
