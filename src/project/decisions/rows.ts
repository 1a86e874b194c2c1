import { memoize } from '../../collections.js';
import type { Block } from '../../formats/markdown/markdown.js';
import {
  isTopic,
  liveText,
  readStatement,
  rejectedIn,
  roleOfLabel,
  splitId,
  type Statement,
} from './statement.js';

interface Layout {
  /** Indexes of the columns that hold a topic or an answer, in order. */
  readonly content: readonly number[];
  readonly rejected: readonly number[];
  /** The header itself says that the rows are decisions. */
  readonly declared: boolean;
}

const ID_COLUMN = /^(?:#|id|ref|no\.?|n°|[a-z]{1,4} ?#|ddd-n|)$/i;
const SIDE_COLUMN =
  /rationale|reason|why|justif|source|adr|status|state$|notes?\b|evidence|impact|implication|trade|owner|date|licen[cs]e|version|pin\b|risk|resolves|honou?r|locks|options|lean|recommend|trace|origin|enforce|stor(?:y|ies)|slice|consequence/i;
const DECISION_COLUMN = /d[eé]cision|choice|choix|chosen|constraint|resolution/i;
const ANSWER_COLUMN =
  /^(?:d[eé]cision|choice|choix|chosen|value|verdict|answer|resolution|outcome)/i;
const OTHER_TABLE =
  /^(?:existing |prior |open decision|option$|alternative$|risk|was$|before$|scenario|overlap|from discuss|discuss (?:said|says))/i;
const INVENTORY_COLUMN = /^(?:component|composant|file|fichier|path)/i;
const BARE_STATUS =
  /^(?:[—–-]?$|n\/a|locked|accepted|adopt|approved|confirm(?:ed|[eé]\b)|decided|chosen|resolved|ratified|final|agreed|verrouill|✅)/i;
const NOT_IN_FORCE = /^(?:rejected|superseded|withdrawn|dropped|obsolete|open|pending|tbd|❌)\b/i;
const STATUS_COLUMN = /status|verdict|state$/i;
const NARROWING_COLUMN = /version|state$|slice|notes?\b/i;
const HTTP_METHOD = /^`?(?:GET|POST|PUT|PATCH|DELETE)`?$/;

const layoutOf = memoize((columns: readonly string[]): Layout | undefined => {
  const names = columns.map(liveText);
  if (names.some((name) => OTHER_TABLE.test(name))) return undefined;
  const where = (test: (name: string) => boolean): number[] =>
    names.flatMap((name, index) => (test(name) ? index : []));
  const isRejected = (name: string): boolean => roleOfLabel(name) === 'rejected';
  const content = where(
    (name) =>
      !ID_COLUMN.test(name) &&
      !isRejected(name) &&
      (ANSWER_COLUMN.test(name) || !SIDE_COLUMN.test(name)),
  );
  const declared =
    !names.some((name) => INVENTORY_COLUMN.test(name)) &&
    content.some((index) => DECISION_COLUMN.test(names[index] ?? ''));
  return { content, rejected: where(isRejected), declared };
});

export function isDecisionTable({ columns }: Block): boolean {
  return layoutOf(columns)?.declared === true;
}

export function readRow({ cells, columns }: Block): Statement | undefined {
  const layout = layoutOf(columns);
  if (!layout) return undefined;
  const cell = (index: number): string => liveText(cells[index] ?? '');
  const isVoid = (name: string, index: number): boolean =>
    STATUS_COLUMN.test(name) && NOT_IN_FORCE.test(cell(index));
  if (cells[0]?.startsWith('~~') === true || columns.some(isVoid)) return undefined;

  const { id, rest: afterId } = splitId(cell(0));
  const [first = '', ...others] = layout.content
    .map((index) => (index === 0 ? afterId : cell(index)))
    .filter((text, place) => text !== '' && (place === 0 || !BARE_STATUS.test(text)));
  const statement = readCells(first, others.slice(0, 2));
  const rejected = cells.flatMap((raw, index) => {
    if (layout.rejected.includes(index)) return cell(index);
    const mayReject =
      !layout.content.includes(index) && /reject|chosen|considered|altern|ruled/i.test(raw);
    return mayReject ? rejectedIn(cell(index)) : [];
  });
  return { ...statement, id, rejected: [...statement.rejected, ...rejected] };
}

/** The cells that a row's statement leaves out, and that may narrow it. */
export function narrowingCells({ cells, columns }: Block): string[] {
  const unread = layoutOf(columns)?.content.slice(3) ?? [];
  return cells.filter(
    (_, index) => unread.includes(index) || NARROWING_COLUMN.test(columns[index] ?? ''),
  );
}

function readCells(first: string, others: readonly string[]): Statement {
  if (others.length === 0) return readStatement(first);
  const rest = others.join('. ');
  if (HTTP_METHOD.test(first)) return readStatement(`${first} ${others.join(', ')}`);
  return isTopic(first) ? readStatement(rest, first) : readStatement(`${first}. ${rest}`);
}
