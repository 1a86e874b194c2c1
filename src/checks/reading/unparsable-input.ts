import { parseYaml } from '../../formats/data/data.js';
import { baseName } from '../../formats/path-names.js';
import { environmentFilesOf, productReadingOf } from '../../project/documents/reading-list.js';
import { featureIdAt, featureNamed } from '../../project/features/features.js';
import { wavesOf } from '../../project/features/waves.js';
import type { Project } from '../../project/project.js';
import type { Rule } from '../rule.js';

export const unparsableInput: Rule = {
  id: 'reading/unparsable-input',
  summary: 'A journey, the KPI contracts or an environments file is not valid YAML.',
  why: 'A tool that reads the file gets nothing from it, and an agent may read it differently each time.',
  fix: 'Repair the line. Most often a value holds ": " or starts with a sign, and needs quotes.',
  levels: { recommended: 'warning', strict: 'error' },
  // YAML is slow to parse, so a change answers only for the files that it edits.
  alwaysNew: true,
  *run({ project, features, change }) {
    const product = productReadingOf(project).filter(
      ({ path, found }) => found && !path.endsWith('.md'),
    );
    const paths = [...product.map(({ path }) => path), ...features.flatMap(environmentFilesOf)];
    for (const path of paths.filter(
      (input) => change?.paths.has(input) ?? !isSpent(project, input),
    )) {
      const data = project.parse(path, parseYaml);
      if (!data || !('problem' in data)) continue;
      const before = change?.base.parse(change.pathBefore(path) ?? '', parseYaml);
      if (before && 'problem' in before) continue;
      yield {
        subject: '',
        feature: featureIdAt(project, path),
        path,
        line: data.line,
        message: `DISTILL reads this file, but it does not parse (${data.problem}). Repair it; most often a value that holds ": " needs quotes.`,
      };
    }
  },
};

/** The journey of a feature that is past DISTILL will not be read again. */
function isSpent(project: Project, path: string): boolean {
  const feature = featureNamed(project, baseName(path).replace(/\.ya?ml$/, ''));
  return feature !== undefined && wavesOf(feature).includes('deliver');
}
