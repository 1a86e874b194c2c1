import type { Section } from '../checks/check.js';
import { groupBy, memoize } from '../collections.js';
import { type FeatureSummary, summarize } from '../project/features/feature-summary.js';
import type { Feature } from '../project/features/features.js';
import { type Fact, nextActionOf, stepEvidenceOf } from '../project/features/next-action.js';
import { evidenceOf } from '../project/features/progress.js';
import { type Place, type Wave, WAVES } from '../project/features/waves.js';
import type { Project } from '../project/project.js';
import { ownerOf, scaffoldsOf } from '../project/scaffolds/scaffolds.js';

export interface BoardRow extends FeatureSummary {
  readonly folder: string;
  /** How many live scaffold markers are the feature's. */
  readonly scaffolds: number;
  readonly action: Fact;
  /** What shows each wave that was reached, and the count of steps. */
  readonly evidence: Readonly<Partial<Record<Wave | 'steps', Place>>>;
}

export const BOARD_LEGEND = '● reached, - skipped';

const scaffoldsByOwner = memoize((project: Project) =>
  groupBy(scaffoldsOf(project), (scaffold) => ownerOf(project, scaffold)),
);

/** Where each feature stands: the active ones first, and otherwise in the order given. */
export function boardOf(features: readonly Feature[]): BoardRow[] {
  const isDone = ({ next }: BoardRow): number => Number(next === null);
  return features.map(rowOf).sort((left, right) => isDone(left) - isDone(right));
}

export function waveMark({ evidence, skipped }: BoardRow, wave: Wave): string {
  return evidence[wave] ? '●' : skipped.includes(wave) ? '-' : '';
}

export function stepsCell({ steps }: BoardRow): string {
  return steps ? `${steps.done}/${steps.total}` : '';
}

export function boardSection(rows: readonly BoardRow[]): Section {
  const titles = WAVES.map((wave) => wave.toUpperCase());
  return {
    title: `Features (${BOARD_LEGEND})`,
    table: {
      columns: ['Feature', ...titles, 'Steps', 'Scaffolds', 'Next'],
      rows: rows.map((row) => [
        row.id,
        ...WAVES.map((wave) => waveMark(row, wave)),
        stepsCell(row),
        String(row.scaffolds),
        `${row.action.text} (${row.action.path}:${row.action.line})`,
      ]),
    },
  };
}

/** The board of the judged features. It opens the report's details. */
export function boardSections(features: readonly Feature[]): Section[] {
  return features.length === 0 ? [] : [boardSection(boardOf(features))];
}

function rowOf(feature: Feature): BoardRow {
  const waves = WAVES.map((wave) => [wave, evidenceOf(feature, wave)] as const);
  return {
    ...summarize(feature),
    folder: feature.folder,
    scaffolds: scaffoldsByOwner(feature.project).get(feature)?.length ?? 0,
    action: nextActionOf(feature),
    evidence: { ...Object.fromEntries(waves), steps: stepEvidenceOf(feature) },
  };
}
