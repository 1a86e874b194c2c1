import { HANDOFF_NAME } from '../../formats/handoff/handoff-files.js';
import { type BoardRow, handoffCells } from '../../gate/board.js';
import type { Status } from '../../gate/status.js';
import type { Fact } from '../../project/features/next-action.js';
import { WAVES } from '../../project/features/waves.js';
import { count } from '../../wording.js';

export const NOT_FOUND = 'not found';

/** A label and its facts; there are none when nothing was found. */
export type LabelledFacts = readonly [label: string, facts: readonly Fact[]];

export function projectFacts({ project }: Status): LabelledFacts[] {
  const facts = {
    Name: project.name,
    About: project.description,
    Version: project.version,
    Changelog: project.release,
    Languages: project.languages,
    Layout: project.layout,
    Tests: project.tests,
    Architecture: project.architecture,
    Owners: project.owners,
    Branch: project.branch,
    Backlog: project.backlog,
  };
  return Object.entries(facts).map(([label, found]) => [label, [found ?? []].flat()]);
}

/** All that bears out one row of the board. */
export function featureFacts({ scaffolds }: Status, row: BoardRow): LabelledFacts[] {
  const { evidence, spike, steps, gherkin, handoff } = row;
  if (handoff) {
    const [slices, review, examination] = handoffCells(handoff);
    const fact = (text: string): Fact[] => [
      { text, path: `${row.folder}/${HANDOFF_NAME}`, line: 1 },
    ];
    return [
      ['Slices', fact(slices)],
      ['Review', fact(review)],
      ['Examination', fact(examination)],
      ['Next', [row.action]],
    ];
  }
  const waves = WAVES.map((wave): LabelledFacts => {
    const place = wave === 'spike' ? (spike ?? evidence.spike) : evidence[wave];
    const text = wave === 'spike' && spike ? spike.verdict : 'reached';
    return [wave.toUpperCase(), place ? [{ ...place, text }] : []];
  });
  const [path] = gherkin;
  return [
    ...waves,
    [
      'Scenarios',
      path === undefined
        ? []
        : [{ text: `${row.scenarios} in ${count(gherkin.length, 'file')}`, path, line: 1 }],
    ],
    [
      'Steps',
      steps && evidence.steps
        ? [{ ...evidence.steps, text: `${steps.done} of ${steps.total} done` }]
        : [],
    ],
    [
      'Scaffolds',
      scaffolds
        .filter(({ feature }) => feature === row.id)
        .map((marker) => ({ ...marker, text: 'live' })),
    ],
    ['Next', [row.action]],
  ];
}

export function tallyPhrase({ features, scaffolds }: Status): string {
  const active = features.filter(({ next }) => next !== null).length;
  return `${count(features.length, 'feature')}, ${active} active, ${count(scaffolds.length, 'scaffold')} left`;
}
