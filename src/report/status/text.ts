import {
  BOARD_LEGEND,
  type BoardRow,
  handoffCells,
  stepsCell,
  waveMark,
} from '../../gate/board.js';
import type { Status } from '../../gate/status.js';
import { checklistLine } from '../../project/documents/reading-list.js';
import type { Fact } from '../../project/features/next-action.js';
import { type Wave, WAVES } from '../../project/features/waves.js';
import { terminalText } from '../escape.js';
import { placeOf } from '../overview.js';
import { page, type Paint, painter, wrapText } from '../text/terminal.js';
import { featureFacts, type LabelledFacts, NOT_FOUND, projectFacts, tallyPhrase } from './facts.js';

const WIDTH = 80;
const LABEL_WIDTH = 14;
const ID_WIDTH = 35;
const INDENT = 4;

const WAVE_TITLES: Readonly<Record<Wave, string>> = {
  diverge: 'DVG',
  discuss: 'DSC',
  spike: 'SPK',
  design: 'DSG',
  devops: 'OPS',
  distill: 'DST',
  deliver: 'DLV',
};

/** With `detailed`, each feature is followed by its evidence and its reading checklist. */
export function renderStatusText(status: Status, colour: boolean, detailed: boolean): string {
  const paint = painter(colour);
  const { features, note } = status;
  const key = `${WAVES.map((wave) => `${WAVE_TITLES[wave]} ${wave}`).join(', ')}; ${BOARD_LEGEND}.`;
  return page([
    factLines(projectFacts(status), paint),
    note === undefined
      ? [
          paint('bold', tallyPhrase(status)),
          ...wrapText(features.every(({ handoff }) => handoff) ? '' : key, WIDTH).map((line) =>
            paint('dim', line),
          ),
        ]
      : wrapText(terminalText(note), WIDTH),
    boardLines(
      'Active',
      features.filter(({ next }) => next !== null),
      paint,
    ),
    boardLines(
      'Done',
      features.filter(({ next }) => next === null),
      paint,
    ),
    ...(detailed ? features.flatMap((row) => detailParagraphs(status, row, paint)) : []),
  ]);
}

function boardLines(title: string, all: readonly BoardRow[], paint: Paint): string[] {
  const rows = all.filter(({ handoff }) => !handoff);
  const handoffs = all.flatMap((row) => handoffLines(row, paint));
  if (rows.length === 0) return all.length === 0 ? [] : [paint('bold', title), ...handoffs];
  const line = (
    first: string,
    waves: readonly string[],
    steps: string,
    scaffolds: string,
  ): string =>
    `${first.padEnd(ID_WIDTH)} ${waves.map((cell) => cell.padEnd(3)).join(' ')} ${steps.padStart(6)} ${scaffolds.padStart(9)}`.trimEnd();
  return [
    paint('bold', line(title, Object.values(WAVE_TITLES), 'Steps', 'Scaffolds')),
    ...rows.flatMap((row) => {
      const id = terminalText(row.id);
      const fits = id.length <= ID_WIDTH;
      const marks = WAVES.map((wave) => ` ${waveMark(row, wave)}`);
      return [
        ...(fits ? [] : wrapText(id, WIDTH)),
        line(
          fits ? id : '',
          marks,
          stepsCell(row),
          row.scaffolds === 0 ? '' : String(row.scaffolds),
        ),
        ...citedLines(
          { ...row.action, text: `next: ${row.action.text}` },
          INDENT,
          paint,
          row.folder,
        ),
      ];
    }),
    ...handoffs,
  ];
}

function handoffLines({ id, handoff, action, folder }: BoardRow, paint: Paint): string[] {
  if (!handoff) return [];
  const [slices, review, examination] = handoffCells(handoff);
  const states = [`slices: ${slices}`, `review: ${review}; examination: ${examination}`];
  return [
    ...wrapText(terminalText(id), WIDTH),
    ...states
      .flatMap((state) => wrapText(terminalText(state), WIDTH - INDENT))
      .map((line) => ' '.repeat(INDENT) + line),
    ...citedLines({ ...action, text: `next: ${action.text}` }, INDENT, paint, folder),
  ];
}

function detailParagraphs(status: Status, row: BoardRow, paint: Paint): string[][] {
  const assumed = row.defaultEnvironments
    ? [`Default environments: ${row.defaultEnvironments.join(', ')}`]
    : [];
  const checklist = [...row.reading.map(checklistLine), ...assumed];
  return [
    [
      paint('bold', terminalText(row.id)),
      ...factLines(featureFacts(status, row), paint, row.folder),
    ],
    row.handoff
      ? []
      : [
          paint('bold', 'Reading checklist'),
          ...checklist.flatMap((line) => wrapText(terminalText(line), WIDTH)),
        ],
  ];
}

function factLines(rows: readonly LabelledFacts[], paint: Paint, folder?: string): string[] {
  return rows.flatMap(([label, facts]) => {
    const [first = NOT_FOUND, ...rest] = facts.flatMap((fact) =>
      citedLines(fact, LABEL_WIDTH, paint, folder),
    );
    return [label.padEnd(LABEL_WIDTH) + first.trimStart(), ...rest];
  });
}

/** A fact and its place, on one line if they fit. A long place gives up its indent, then its feature's folder. */
function citedLines(fact: Fact, indent: number, paint: Paint, folder?: string): string[] {
  const margin = ' '.repeat(indent);
  const lines = wrapText(terminalText(fact.text), WIDTH - indent).map((line) => margin + line);
  const whole = terminalText(placeOf(fact));
  const place =
    whole.length > WIDTH && folder !== undefined ? whole.replace(`${folder}/`, '…/') : whole;
  const last = lines.at(-1) ?? margin;
  if (last.length + 2 + place.length <= WIDTH)
    return [...lines.slice(0, -1), `${last}  ${paint('dim', place)}`];
  const room = Math.max(0, Math.min(indent, WIDTH - place.length));
  return [...lines, ...wrapText(place, WIDTH).map((part) => ' '.repeat(room) + paint('dim', part))];
}
