import type { Section } from '../checks/check.js';
import { groupBy, memoize } from '../collections.js';
import { type FeatureSummary, summarize } from '../project/features/feature-summary.js';
import type { Feature } from '../project/features/features.js';
import { type Fact, nextActionOf, stepEvidenceOf } from '../project/features/next-action.js';
import { evidenceOf } from '../project/features/progress.js';
import { type Place, type Wave, WAVES } from '../project/features/waves.js';
import type { HandoffSummary } from '../project/handoff/standing.js';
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

/** The slices, the final review and the examination of a feature of nWave 4. */
export function handoffCells({
  slices,
  review,
  examination,
}: HandoffSummary): [string, string, string] {
  const states = slices.map(({ id, approval, craft, review: own }) => {
    // An accepted oracle goes without saying once the craft has run.
    const oracle = craft !== null && approval === 'accepted' ? null : approval;
    const runs = Object.entries({ oracle, craft, review: own }).flatMap(([run, outcome]) =>
      outcome === null ? [] : `${run} ${outcome}`,
    );
    return `${id} ${runs.join(', ') || 'open'}`;
  });
  const verdicts = Object.entries(examination).map(
    ([verdict, amount]) => `${amount} ${verdict.replaceAll('_', ' ')}`,
  );
  return [states.join('; ') || 'none', review ?? 'none', verdicts.join(', ') || 'none'];
}

function nextCell({ action }: BoardRow): string {
  return `${action.text} (${action.path}:${action.line})`;
}

/** A table for the features with waves, and one for those with a handoff. */
export function boardSections(rows: readonly BoardRow[]): Section[] {
  const withWaves = rows.filter(({ handoff }) => !handoff);
  const table = {
    columns: ['Feature', 'Slices', 'Review', 'Examination', 'Next'],
    rows: rows.flatMap((row) =>
      row.handoff ? [[row.id, ...handoffCells(row.handoff), nextCell(row)]] : [],
    ),
  };
  return [
    ...(withWaves.length > 0 ? [waveSection(withWaves)] : []),
    ...(table.rows.length > 0 ? [{ title: 'Features with a handoff', table }] : []),
  ];
}

function waveSection(rows: readonly BoardRow[]): Section {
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
        nextCell(row),
      ]),
    },
  };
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
