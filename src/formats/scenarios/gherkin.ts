import type {
  Examples,
  FeatureChild,
  GherkinDocument,
  RuleChild,
  Step,
  TableRow,
  Tag,
} from '@cucumber/messages';
import type { SyntaxProblem } from '../data/data.js';
import { explainRejection } from './gherkin-errors.js';
import { withinLimits } from './gherkin-limits.js';
import { comparableTag, languageOf } from './gherkin-lines.js';
import { parseStrictly } from './gherkin-parser.js';
import { repairGherkin } from './gherkin-repair.js';

export interface GherkinStep {
  /** And and But take the kind of the step before them. */
  readonly kind: 'given' | 'when' | 'then';
  readonly text: string;
  readonly line: number;
  /** The step's doc string or data table, as text. */
  readonly argument: string;
}

export interface Scenario {
  readonly name: string;
  readonly line: number;
  /** Its own and inherited tags, in lower case, without "@" and with "_" read as "-". */
  readonly tags: readonly string[];
  /** The steps of its feature's and its rule's Background, which run before its own. */
  readonly background: readonly GherkinStep[];
  readonly steps: readonly GherkinStep[];
  /** The body rows of an outline's example tables. */
  readonly examples: readonly (readonly string[])[];
  /** The values that each of an outline's placeholders takes. */
  readonly placeholders: ReadonlyMap<string, readonly string[]>;
  /** The tags on any of its example tables. One that all of them carry is in `tags` too. */
  readonly exampleTags: readonly string[];
}

export interface GherkinFile {
  readonly name: string;
  readonly line: number;
  /** The code of its keywords' language, such as "en". */
  readonly language: string;
  readonly tags: readonly string[];
  readonly scenarios: readonly Scenario[];
  /** Where Cucumber's parser rejects the file. The other fields then hold what was recovered. */
  readonly error: SyntaxProblem | null;
}

type Inherited = Pick<Scenario, 'tags' | 'background'>;

const STEP_KINDS: Readonly<Record<string, GherkinStep['kind']>> = {
  Context: 'given',
  Action: 'when',
  Outcome: 'then',
};
const SKIP_TAG = /^(?:skip(?:ped)?|pending|ignored?|disabled)(?:$|[:(=])/;

export function isSkipped({ tags }: Pick<Scenario, 'tags'>): boolean {
  return tags.some((tag) => SKIP_TAG.test(tag));
}

export function parseGherkin(source: string): GherkinFile {
  const text = withinLimits(source);
  if (typeof text !== 'string') return fileOf({ comments: [] }, text);
  const asWritten = parseStrictly(text, 'en', 1);
  if (!('message' in asWritten)) return fileOf(asWritten, null);
  const language = languageOf(text);
  const repaired = parseStrictly(repairGherkin(text, language), language, 0);
  const error = explainRejection(text, language, asWritten);
  return fileOf('message' in repaired ? { comments: [] } : repaired, error);
}

function fileOf({ feature }: GherkinDocument, error: SyntaxProblem | null): GherkinFile {
  const tags = tagNames(feature?.tags ?? []);
  return {
    name: feature?.name ?? '',
    line: feature?.location.line ?? 1,
    language: feature?.language ?? 'en',
    tags,
    scenarios: scenariosIn(feature?.children ?? [], { tags, background: [] }),
    error,
  };
}

function scenariosIn(
  children: readonly (FeatureChild | RuleChild)[],
  inherited: Inherited,
): Scenario[] {
  const background = [
    ...inherited.background,
    ...stepsOf(children.flatMap((child) => child.background?.steps ?? [])),
  ];
  return children.flatMap((child): Scenario[] => {
    if ('rule' in child && child.rule) {
      const tags = [...inherited.tags, ...tagNames(child.rule.tags)];
      return scenariosIn(child.rule.children, { tags, background });
    }
    if (!child.scenario) return [];
    const { name, location, tags, steps, examples } = child.scenario;
    const tagsByTable = examples.map((table) => tagNames(table.tags));
    const onEveryTable = (tagsByTable[0] ?? []).filter((tag) =>
      tagsByTable.every((table) => table.includes(tag)),
    );
    return [
      {
        name,
        line: location.line,
        tags: [...inherited.tags, ...tagNames(tags), ...onEveryTable],
        background,
        steps: stepsOf(steps),
        examples: examples.flatMap((table) => table.tableBody.map(cellsOf)),
        placeholders: placeholdersOf(examples),
        exampleTags: tagsByTable.flat(),
      },
    ];
  });
}

function stepsOf(steps: readonly Step[]): GherkinStep[] {
  let kind: GherkinStep['kind'] = 'given';
  return steps.map(({ keywordType, text, location, docString, dataTable }) => {
    kind = STEP_KINDS[keywordType ?? ''] ?? kind;
    const table = dataTable?.rows.map((row) => cellsOf(row).join(' | ')).join('\n');
    return { kind, text, line: location.line, argument: docString?.content ?? table ?? '' };
  });
}

function placeholdersOf(tables: readonly Examples[]): Map<string, string[]> {
  const values = new Map<string, string[]>();
  for (const { tableHeader, tableBody } of tables) {
    tableHeader?.cells.forEach(({ value: name }, column) => {
      const known = values.get(name) ?? [];
      for (const row of tableBody) known.push(row.cells[column]?.value ?? '');
      values.set(name, known);
    });
  }
  return values;
}

function cellsOf(row: TableRow): string[] {
  return row.cells.map((cell) => cell.value);
}

function tagNames(tags: readonly Tag[]): string[] {
  return tags.map((tag) => comparableTag(tag.name));
}
