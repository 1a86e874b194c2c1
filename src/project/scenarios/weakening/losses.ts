import { type GherkinStep, isSkipped, type Scenario } from '../../../formats/scenarios/gherkin.js';

/** One way in which a test asks less than it did. */
export interface Loss {
  /** Completes "The change ...", and is followed by the test's name. */
  readonly verb: string;
  readonly before: string;
  readonly after: string;
  /** Where it shows in the head, if that is not the test's first line. */
  readonly line?: number;
}

const SKELETON = 'walking-skeleton';
const PLACEHOLDER = /<[^<>]{1,80}>/;

/** Spacing, the case of the first letter, typography and a closing stop change no meaning. */
function plain(text: string): string {
  const tidy = text
    .normalize()
    .replace(/[‘’“”']/g, '"')
    .replace(/[\u2010-\u2015]/g, '-')
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/[.:]$/, '');
  return tidy.charAt(0).toLowerCase() + tidy.slice(1);
}

function linesOf({ argument }: GherkinStep): string[] {
  return argument.split('\n').map(plain).filter(Boolean);
}

/** Whether `after` says all that `before` did. It may have become an outline's step. */
function covers(after: GherkinStep, before: GherkinStep, rows: Scenario['examples']): boolean {
  const [now, was] = [plain(after.text), plain(before.text)];
  const lines = new Set(linesOf(after));
  const sameText = now === was || rows.some((row) => fills(now, row, was));
  return sameText && linesOf(before).every((line) => lines.has(line));
}

function fills(template: string, row: readonly string[], text: string): boolean {
  const [start = '', ...rest] = template.split(PLACEHOLDER);
  let left = text.startsWith(start) ? text.slice(start.length) : undefined;
  for (const fixed of rest) {
    const fitting = row.map((cell) => cell + fixed).filter((piece) => left?.startsWith(piece));
    const longest = Math.max(...fitting.map(({ length }) => length));
    left = fitting.length > 0 ? left?.slice(longest) : undefined;
  }
  return left === '';
}

function shown(steps: readonly GherkinStep[]): string {
  return steps.map(({ text, argument }) => `${text} ${argument}`.trim()).join('; ');
}

function lostSteps(
  before: readonly GherkinStep[],
  after: readonly GherkinStep[],
  rows: Scenario['examples'],
): Omit<Loss, 'verb'> | undefined {
  const texts = new Set(after.map((step) => shown([step])));
  const lost = before.filter(
    (was) => !texts.has(shown([was])) && !after.some((now) => covers(now, was, rows)),
  );
  if (lost.length === 0) return undefined;
  const gained = after.filter((now) => !before.some((was) => covers(now, was, rows)));
  return { before: shown(lost), after: shown(gained), line: gained[0]?.line };
}

export function outcomeLoss(before: Scenario, after: Scenario): Loss | undefined {
  const outcomes = ({ steps }: Scenario): GherkinStep[] =>
    steps.filter(({ kind }) => kind === 'then');
  const lost = lostSteps(outcomes(before), outcomes(after), after.examples);
  return lost && { ...lost, verb: `${lost.after === '' ? 'drops' : 'edits'} a Then step of` };
}

/** Rows are compared by their cells, so a table may gain rows and columns, or reorder them. */
export function exampleLoss(before: Scenario, after: Scenario): Loss | undefined {
  const [width = 0, was] = [before.examples[0]?.length, before.examples];
  const columns = Array.from({ length: width }, (_, column) =>
    likeliestColumn(before, after, column),
  );
  const rowOf = (cells: readonly (string | undefined)[]): string =>
    `| ${cells.map((cell) => plain(cell ?? '')).join(' | ')} |`;
  const now = new Set(
    after.examples.flatMap((row) => [rowOf(row), rowOf(columns.map((column) => row[column]))]),
  );
  const lost = was.map(rowOf).filter((row) => !now.has(row));
  if (lost.length === 0) return undefined;
  const old = new Set(was.map(rowOf));
  const gained = after.examples.map(rowOf).filter((row) => !old.has(row));
  const verb = `${gained.length === 0 ? 'drops' : 'edits'} an example row of`;
  return { verb, before: lost.join(' '), after: gained.join(' ') };
}

/** Where a column went: to the one that holds all its values, or else nowhere. */
function likeliestColumn(before: Scenario, after: Scenario, column: number): number {
  const holdsAll = (candidate: number): boolean => {
    const values = new Set(after.examples.map((row) => row[candidate]));
    return before.examples.every((row) => values.has(row[column]));
  };
  return [column, ...(after.examples[0]?.keys() ?? [])].find(holdsAll) ?? column;
}

export function skipLoss(before: Scenario, after: Scenario): Loss | undefined {
  const skipTags = ({ tags, exampleTags }: Scenario): string[] =>
    [...new Set([...tags, ...exampleTags])].filter((tag) => isSkipped({ tags: [tag] }));
  const gainedRows = after.examples.length > before.examples.length;
  const partly = skipTags(before).length === 0 && skipTags(after).length > 0 && !gainedRows;
  if (isSkipped(before) || !(isSkipped(after) || partly)) return undefined;
  return { verb: 'skips', before: 'running', after: `@${skipTags(after).join(' @')}` };
}

/** A skeleton that already runs, as one from a spike does, keeps all its steps and its tag. */
export function skeletonLoss(before: Scenario, after: Scenario): Loss | undefined {
  if (!before.tags.includes(SKELETON) || isSkipped(before)) return undefined;
  const verb = 'alters the inherited walking skeleton';
  if (!after.tags.includes(SKELETON)) return { verb, before: `@${SKELETON}`, after: 'no such tag' };
  const all = ({ background, steps }: Scenario): GherkinStep[] => [...background, ...steps];
  const lost = lostSteps(all(before), all(after), after.examples);
  return lost && { ...lost, verb };
}
