import { type Data, type DataPath, isRecord, parseJson, type SyntaxProblem } from '../data/data.js';
import { membersOf, textOf, valueAt } from '../data/loose-data.js';

export const KNOWN_VERSION = 4;

/** Words of a handoff, and where they are written. For prose that is the fact. */
export interface Written {
  readonly text: string;
  readonly at: DataPath;
}

/** A file that a handoff names, with a test or a symbol in it. */
export interface Cited {
  readonly path: string;
  readonly name: string | undefined;
  readonly at: DataPath;
}

export interface Slice {
  readonly id: string;
  readonly at: DataPath;
  readonly promises: readonly string[];
  /** The slices that come first. */
  readonly dependsOn: readonly string[];
  readonly isDesigned: boolean;
  /** None for a slice whose targets are all prose. */
  readonly oracle: Cited | undefined;
  /** The other files that are written with the oracle. */
  readonly supports: readonly string[];
  readonly targets: readonly (Cited & { readonly isNew: boolean })[];
  readonly verification: readonly string[];
  /** The ids that its acceptance rows cover; undefined until it has rows. */
  readonly covered: readonly string[] | undefined;
  readonly tests: readonly Cited[];
}

export interface Handoff {
  readonly path: string;
  readonly data: Data | SyntaxProblem;
  /** Set when it is of another schema or version, and so is not read. */
  readonly unknown: string | undefined;
  readonly promises: readonly Written[];
  readonly slices: readonly Slice[];
  /** The code that its design reuses or extends. */
  readonly reused: readonly Cited[];
  /** Keys that stand for prose, but are no fact. */
  readonly danglingFacts: readonly Written[];
  /** The verdict on each expectation; empty until it is examined. An unmet one may be `waived`. */
  readonly verdicts: readonly Written[];
}

const FACT_KEY = /^F\d{1,6}$/;
const REUSES = /^(?:reuse|extend)$/i;
/** A path, then a line, a test's name or a remark. */
const CITATION = /^([^\s:()]{1,400})(?:(?:::| [>›] )(.{1,1000})|:\d.{0,200}| \(.{0,400})?$/s;

export function parseHandoff(text: string, path: string): Handoff {
  const data = parseJson(text);
  const unknown = 'value' in data ? unknownKindOf(data.value) : undefined;
  const root = 'value' in data && unknown === undefined ? data.value : {};
  const idsAt = (at: DataPath): Written[] =>
    placesUnder(root, at).map((row) => ({ text: wordsAt(root, [...row, 'id']), at: row }));
  return {
    path,
    data,
    unknown,
    promises: idsAt(['product', 'promises']),
    slices: idsAt(['product', 'slices']).map((slice) => readSlice(root, slice)),
    reused: designRecordsIn(root)
      .flatMap((records) => placesUnder(root, [...records, 'reuse']))
      .filter((row) => REUSES.test(wordsAt(root, [...row, 'decision'])))
      .flatMap((row) => {
        const cited = citedAt(root, [...row, 'locator']);
        return cited ? { ...cited, name: proseAt(root, [...row, 'symbol']).text } : [];
      }),
    danglingFacts: stringsIn(root, []).filter(
      ({ text: key, at }) =>
        FACT_KEY.test(key) && at[0] !== 'facts' && valueAt(root, ['facts', key]) === undefined,
    ),
    verdicts: idsAt(['expectations', 'rows']).map((row) => verdictOn(root, row)),
  };
}

function verdictOn(root: unknown, { text: id, at: row }: Written): Written {
  const at = ['examination', id, 'verdict'];
  const verdict = wordsAt(root, at);
  const isWaived =
    isRecord(valueAt(root, ['examination', id, 'waiver'])) ||
    isRecord(valueAt(root, ['expectations', 'waivers', id])) ||
    wordsAt(root, [...row, 'blocking']) === 'no';
  return { text: verdict === 'unmet' && isWaived ? 'waived' : verdict, at };
}

function unknownKindOf(root: unknown): string | undefined {
  const [schema, version] = [wordsAt(root, ['schema']), wordsAt(root, ['version'])];
  if (schema !== 'nwdes.handoff') return `has the schema "${schema}"`;
  return version === String(KNOWN_VERSION) ? undefined : `is of version ${version || 'none'}`;
}

function readSlice(root: unknown, { text: id, at }: Written): Slice {
  const design = ['design', 'slices', id];
  const rows = placesUnder(root, ['acceptance', id]);
  const listAt = (list: DataPath): string[] =>
    placesUnder(root, list).map((item) => proseAt(root, item).text);
  return {
    id,
    at,
    promises: listAt([...at, 'promises']),
    dependsOn: listAt([...at, 'depends_on']),
    isDesigned: valueAt(root, design) !== undefined,
    oracle: citedAt(root, [...design, 'oracle']),
    supports: listAt([...design, 'supports']),
    targets: placesUnder(root, [...design, 'targets']).map((target) => ({
      path: wordsAt(root, [...target, 'path']).replace(/^\.\//, ''),
      name: undefined,
      at: [...target, 'path'],
      isNew: !REUSES.test(wordsAt(root, [...target, 'change'])),
    })),
    verification: placesUnder(root, [...design, 'verification']).map((command) =>
      Array.isArray(valueAt(root, command))
        ? listAt(command).join(' ')
        : proseAt(root, command).text,
    ),
    covered: rows.length === 0 ? undefined : rows.flatMap((row) => listAt([...row, 'covers'])),
    tests: rows.flatMap((row) => testAt(root, [...row, 'disposition']) ?? []),
  };
}

/** Newer releases give a test's file a field of its own. */
function testAt(root: unknown, disposition: DataPath): Cited | undefined {
  const test = [...disposition, 'test'];
  const [file, whole] = [citedAt(root, [...disposition, 'test_path']), citedAt(root, test)];
  if (!file || file.path === whole?.path) return whole;
  return { ...file, name: proseAt(root, test).text || undefined };
}

/** Where a design keeps its decisions and rows: once for all slices, and once for each. */
export function designRecordsIn(root: unknown): DataPath[] {
  const slices = placesUnder(root, ['design', 'slices']);
  return [['design', 'shared'], ...slices.map((slice) => [...slice, 'records'])];
}

export function placesUnder(root: unknown, at: DataPath): DataPath[] {
  return membersOf(valueAt(root, at), at).map((member) => member.at);
}

export function wordsAt(root: unknown, at: DataPath): string {
  return textOf(valueAt(root, at));
}

/** The text at a path or, where that is a fact's key, the fact. */
export function proseAt(root: unknown, at: DataPath): Written {
  const text = wordsAt(root, at);
  return FACT_KEY.test(text)
    ? { text: wordsAt(root, ['facts', text]), at: ['facts', text] }
    : { text, at };
}

/** Undefined for prose, an address or a path outside the repository. */
function citedAt(root: unknown, at: DataPath): Cited | undefined {
  const [, written = '', name] = CITATION.exec(proseAt(root, at).text) ?? [];
  const path = written.replaceAll('\\', '/').replace(/^\.\//, '');
  const isInside = /[./]/.test(path) && !/^(?:[/~$]|\.\.)|[*<{]/.test(path);
  return isInside ? { path, name, at } : undefined;
}

function stringsIn(value: unknown, at: DataPath): Written[] {
  return typeof value === 'string'
    ? [{ text: value, at }]
    : membersOf(value, at).flatMap((member) => stringsIn(member.value, member.at));
}

export function lineIn({ data }: Pick<Handoff, 'data'>, at: DataPath): number {
  return 'value' in data ? data.lineOf(at) : 1;
}
