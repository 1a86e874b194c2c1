import { AstBuilder, GherkinClassicTokenMatcher, Parser } from '@cucumber/gherkin';
import { type FeatureChild, IdGenerator, type RuleChild, type Tag } from '@cucumber/messages';
import { messageOf } from '../errors.js';
import type { SyntaxProblem } from './data.js';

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
  readonly steps: readonly GherkinStep[];
  /** The body rows of an outline's example tables. */
  readonly examples: readonly (readonly string[])[];
}

export interface GherkinFile {
  readonly name: string;
  readonly tags: readonly string[];
  readonly scenarios: readonly Scenario[];
  readonly error: SyntaxProblem | null;
}

const STEP_KINDS: Readonly<Record<string, GherkinStep['kind']>> = {
  Context: 'given',
  Action: 'when',
  Outcome: 'then',
};

export function parseGherkin(text: string): GherkinFile {
  const parser = new Parser(
    new AstBuilder(IdGenerator.incrementing()),
    new GherkinClassicTokenMatcher(),
  );
  try {
    const { feature } = parser.parse(text);
    const tags = tagNames(feature?.tags ?? []);
    const scenarios = scenariosIn(feature?.children ?? [], tags);
    return { name: feature?.name ?? '', tags, scenarios, error: null };
  } catch (error) {
    const [, line = '1', problem = messageOf(error)] =
      /\((\d+):\d+\): (.*)/.exec(messageOf(error)) ?? [];
    return { name: '', tags: [], scenarios: [], error: { problem, line: Number(line) } };
  }
}

function tagNames(tags: readonly Tag[]): string[] {
  return tags.map((tag) => tag.name.slice(1).toLowerCase().replaceAll('_', '-'));
}

function scenariosIn(
  children: readonly (FeatureChild | RuleChild)[],
  inherited: string[],
): Scenario[] {
  return children.flatMap((child): Scenario[] => {
    if ('rule' in child && child.rule) {
      return scenariosIn(child.rule.children, [...inherited, ...tagNames(child.rule.tags)]);
    }
    if (!child.scenario) return [];
    const { name, location, tags, steps, examples } = child.scenario;
    let kind: GherkinStep['kind'] = 'given';
    return [
      {
        name,
        line: location.line,
        tags: [...inherited, ...tagNames(tags)],
        steps: steps.map((step) => {
          kind = STEP_KINDS[step.keywordType ?? ''] ?? kind;
          const rows = step.dataTable?.rows.map((row) =>
            row.cells.map((cell) => cell.value).join(' | '),
          );
          const argument = step.docString?.content ?? rows?.join('\n') ?? '';
          return { kind, text: step.text, line: step.location.line, argument };
        }),
        examples: examples.flatMap((table) =>
          table.tableBody.map((row) => row.cells.map((cell) => cell.value)),
        ),
      },
    ];
  });
}
