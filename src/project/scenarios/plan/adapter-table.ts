import { memoize } from '../../../collections.js';
import { plainText } from '../../../formats/markdown/markdown.js';
import type { Feature } from '../../features/features.js';
import { isDelta, waveFolderOf } from '../../features/waves.js';
import { blocksOf, nearestHeading, type PlacedBlock } from './documents.js';

interface AdapterRow {
  readonly path: string;
  readonly line: number;
  /** The adapter's name. */
  readonly text: string;
  readonly row: string;
  /** `declined` is a plain "no" with no smoke test in its place; `absent` is no adapter at all. */
  readonly coverage: 'covered' | 'missing' | 'declined' | 'absent';
}

const ADAPTER = /adapter|driven/i;
const COVERAGE = /real[ _-]?i\/?o|cover|scenario|tested/i;
const REAL_IO = /real[ _-]?i\/?o/i;
const CLUE = /adapter|driven|real[ _-]?i\/?o/i;
const MISSING = /^\W{0,6}(?:no\W{1,6}missing(?!\w| (?:rows?|cells?|entries)\b)|missing\W{0,4}$)/i;
const MISSING_CLUE = /\|[^\w|\n]{0,12}(?:no\W{1,12}missing|missing[^\w|\n]{0,12}(?:\||$))/im;
const SINCE_COVERED = /^~~|(?:→|->|\bnow\b)\W{0,4}(?:yes|covered|added)\b/i;
const DECLINED = /^(?:\W{0,4}(?:no|none)\b|[❌✗✘])/i;
const STAND_IN = /requires[_-]external|smoke|contract/i;
const NO_ADAPTER = /^\W{0,3}(?:none|no\b|n\/a|$)/i;

/** Whether a row may say MISSING, told without parsing any document. */
export function mayMissAdapter(feature: Feature): boolean {
  const mayBeDistills = (path: string): boolean =>
    isDelta(path) ||
    (path.endsWith('.md') && (waveFolderOf(feature, path) ?? 'distill') === 'distill');
  return feature.files
    .filter(mayBeDistills)
    .some((path) => MISSING_CLUE.test(feature.project.snapshot.peek(path) ?? ''));
}

/** The rows of DISTILL's adapter coverage tables. */
export const adapterRowsOf = memoize((feature: Feature): readonly AdapterRow[] =>
  blocksOf(feature, 'distill', CLUE)
    .filter(isAdapterRow)
    .map((block) => {
      const cells = block.cells.map(plainText);
      const named = Math.max(
        block.columns.findIndex((title) => ADAPTER.test(title)),
        0,
      );
      const text = cells[named] ?? '';
      const verdicts = cells.filter((_, column) => column !== named);
      const verdict = cells[block.columns.findIndex((title) => REAL_IO.test(title))] ?? '';
      const { path, line } = block;
      return {
        path,
        line,
        text,
        row: cells.join(' | '),
        coverage: coverageOf(text, verdict, verdicts),
      };
    }),
);

function isAdapterRow(block: PlacedBlock): boolean {
  if (block.kind !== 'row' || block.quoted) return false;
  const { columns } = block;
  const heading = nearestHeading(block);
  const namesAdapters = columns.slice(0, 2).some((title) => ADAPTER.test(title));
  const isTitled =
    (ADAPTER.test(heading) && COVERAGE.test(heading)) ||
    columns.some((title) => REAL_IO.test(title));
  const listsPorts = /port|component|dependency|resource|name/i.test(columns[0] ?? '');
  return namesAdapters
    ? isTitled || columns.some((title) => COVERAGE.test(title))
    : isTitled && listsPorts;
}

function coverageOf(
  name: string,
  verdict: string,
  cells: readonly string[],
): AdapterRow['coverage'] {
  if (NO_ADAPTER.test(name)) return 'absent';
  const isMissing = (cell: string): boolean => MISSING.test(cell) && !SINCE_COVERED.test(cell);
  if (cells.some(isMissing) && !/^\W{0,4}yes\b/i.test(verdict)) return 'missing';
  if (/^\W{0,3}n\/a/i.test(verdict)) return 'absent';
  return DECLINED.test(verdict) && !cells.some((cell) => STAND_IN.test(cell))
    ? 'declined'
    : 'covered';
}
