import { withoutFences } from '../../formats/fences.js';
import { conflictLine } from '../../formats/lines.js';
import { acceptanceFilesOf } from '../../project/acceptance.js';
import { isMethodFile } from '../../project/file-roles.js';
import type { Rule } from '../rule.js';

export const conflictMarkers: Rule = {
  id: 'gate/conflict-markers',
  summary: 'A feature document or scenario file holds an unresolved merge conflict.',
  why: 'The file says two things at once, so no check can tell what was decided.',
  fix: 'Resolve the conflict and delete its markers.',
  levels: { recommended: 'error', strict: 'error' },
  *run({ project, features }) {
    for (const feature of features) {
      const gherkin = acceptanceFilesOf(feature).map(({ path }) => path);
      for (const path of new Set([...feature.files.filter(isMethodFile), ...gherkin])) {
        const line = conflictIn(project.snapshot.peek(path) ?? '', path);
        if (line === undefined) continue;
        const message =
          'An unresolved merge conflict starts here. Keep one side and delete the markers.';
        yield { subject: '', feature: feature.id, path, line, message };
      }
    }
  },
};

function conflictIn(text: string, path: string): number | undefined {
  if (!text.includes('<<<<<<< ')) return undefined;
  // Fenced code may show a conflict on purpose.
  return conflictLine(path.endsWith('.md') ? withoutFences(text) : text);
}
