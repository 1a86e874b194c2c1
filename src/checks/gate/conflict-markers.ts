import { unique } from '../../collections.js';
import { conflictLine } from '../../formats/lines.js';
import { withoutFences } from '../../formats/markdown/fences.js';
import { isMethodFile } from '../../project/code/file-roles.js';
import { architectureDocumentsOf, guidesOf } from '../../project/documents/overview-files.js';
import { productReadingOf } from '../../project/documents/reading-list.js';
import type { Project } from '../../project/project.js';
import { acceptanceFilesOf } from '../../project/scenarios/acceptance.js';
import type { Observation, Rule } from '../rule.js';

const PRE_BLOCK = /^ {0,3}<pre\b[\s\S]*?(?:<\/pre>|(?![\s\S]))/gim;

export const conflictMarkers: Rule = {
  id: 'gate/conflict-markers',
  summary:
    'A feature or product document, a README or a scenario file holds an unresolved merge conflict.',
  why: 'The file says two things at once, so no check can tell what was decided.',
  fix: 'Resolve the conflict and delete its markers.',
  levels: { recommended: 'error', strict: 'error' },
  *run({ project, features, change }) {
    for (const feature of features) {
      const gherkin = acceptanceFilesOf(feature).map(({ path }) => path);
      yield* conflictsIn(project, [...feature.files.filter(isMethodFile), ...gherkin], feature.id);
    }
    const general = [
      ...guidesOf(project),
      ...architectureDocumentsOf(project),
      ...productReadingOf(project).map(({ path }) => path),
    ];
    yield* conflictsIn(
      project,
      general.filter((path) => change?.paths.has(path) ?? true),
      null,
    );
  },
};

function conflictsIn(
  project: Project,
  paths: readonly string[],
  feature: string | null,
): Observation[] {
  project.snapshot.preload(paths);
  return unique(paths).flatMap((path) => {
    const line = conflictIn(project.snapshot.peek(path) ?? '', path);
    const message =
      'An unresolved merge conflict starts here. Keep one side and delete the markers.';
    return line === undefined ? [] : { subject: '', feature, path, line, message };
  });
}

function conflictIn(text: string, path: string): number | undefined {
  if (!text.includes('<<<<<<< ')) return undefined;
  if (!path.endsWith('.md')) return conflictLine(text);
  // A block of code may show a conflict on purpose.
  return conflictLine(withoutFences(text).replace(PRE_BLOCK, (block) => block.replace(/.+/g, '')));
}
