import type { Status } from '../../gate/status.js';
import { checklistLine } from '../../project/documents/reading-list.js';
import { markdownName, markdownText } from '../escape.js';
import { paragraphs, sectionMarkdown, table } from '../markdown/blocks.js';
import { placeOf } from '../overview.js';
import { featureFacts, type LabelledFacts, NOT_FOUND, projectFacts, tallyPhrase } from './facts.js';

/** With `detailed`, each feature is followed by its evidence and its reading checklist. */
export function renderStatusMarkdown(status: Status, detailed: boolean): string {
  const details = (detailed ? status.features : []).flatMap((row) => [
    `### ${markdownText(row.id)}`,
    factTable(featureFacts(status, row)),
    ...(row.handoff
      ? []
      : [sectionMarkdown({ title: 'Reading checklist', lines: row.reading.map(checklistLine) })]),
  ]);
  return `${paragraphs([
    `## ${markdownText(status.project.name?.text ?? 'Project')}`,
    factTable(projectFacts(status)),
    markdownText(status.note ?? `${tallyPhrase(status)}.`),
    ...status.sections.map(sectionMarkdown),
    ...details,
  ])}\n`;
}

function factTable(rows: readonly LabelledFacts[]): string {
  const cells = rows.flatMap(([label, facts]) =>
    facts.length === 0
      ? [[label, NOT_FOUND, '']]
      : facts.map((fact, index) => [
          index === 0 ? label : '',
          markdownText(fact.text),
          markdownName(placeOf(fact)),
        ]),
  );
  return table(['What', 'Found', 'Source'], cells);
}
