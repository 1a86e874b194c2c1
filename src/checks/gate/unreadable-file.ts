import { featureIdAt } from '../../project/features.js';
import type { Rule } from '../rule.js';

export const unreadableFile: Rule = {
  id: 'gate/unreadable-file',
  summary: 'A file that a check needs could not be read.',
  why: 'A check that silently leaves a file out would pass work that it has not seen.',
  fix: 'Save the file as text within the size limit, replace a link that leaves the repository, or list the file under exclude.',
  levels: { recommended: 'warning', strict: 'error' },
  *run({ project }) {
    for (const [path, problem] of project.snapshot.problems) {
      const message = `This file was not checked: ${problem}. Repair it, or list it under "exclude" in the configuration.`;
      yield { subject: '', feature: featureIdAt(project, path), path, message };
    }
  },
};
